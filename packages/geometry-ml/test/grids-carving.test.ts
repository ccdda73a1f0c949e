import { type Camera, projectPoints, rotationFromEuler, type Vector, VoxelGrid } from "@scatterkit/geometry";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { carveDepth, carveSilhouette, type DepthView } from "../src/index.ts";

const [width, height] = [7, 5];
const MOST = 2 ** 31 - 1;

function cameraAt(angles: Vector, distance: number): Camera {
  const [x, y, z] = rotationFromEuler("xyz", angles);
  const extrinsic = [
    [...x, 0.0123],
    [...y, -0.0457],
    [...z, distance],
    [0, 0, 0, 1],
  ] as const;
  return { width, height, fx: 4.1, fy: 3.7, cx: 3.03, cy: 1.91, extrinsic };
}

/** The rule, corner by corner. */
function slowCarve(grid: VoxelGrid, view: DepthView, isDepth: boolean): number[] {
  const projected = projectPoints(view.camera, grid.voxelCorners());
  const isKept = (corner: number): boolean => {
    const [u, v, z] = projected.subarray(3 * corner, 3 * corner + 3);
    if (!(z > 0 && u >= 0 && u <= width - 1 && v >= 0 && v <= height - 1)) return !!view.keepVoxelsOutsideImage;
    let sample = 0;
    for (const row of new Set([Math.floor(v), Math.ceil(v)])) {
      for (const column of new Set([Math.floor(u), Math.ceil(u)])) {
        const pixel = view.depth[row * width + column];
        if (pixel === 0 && view.zeroDepth === "unknown") return true;
        sample += pixel * (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
      }
    }
    return sample > 0 && (!isDepth || z >= sample);
  };
  const survives = Array.from({ length: grid.count }, (_, i) =>
    [0, 1, 2, 3, 4, 5, 6, 7].some((k) => isKept(8 * i + k)),
  );
  return [...grid.indices].filter((_, at) => survives[Math.floor(at / 3)]);
}

const angle = fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100);
const views: fc.Arbitrary<DepthView> = fc.record({
  camera: fc
    .tuple(angle, angle, angle, fc.constantFrom(0.317, 2.113))
    .map(([a, b, c, far]) => cameraAt([a, b, c], far)),
  depth: fc.array(fc.constantFrom(0, 0, 0.71, 1.93, 2.47), { minLength: width * height, maxLength: width * height }),
  keepVoxelsOutsideImage: fc.boolean(),
  zeroDepth: fc.constantFrom("empty" as const, "unknown" as const),
});

const small = fc.integer({ min: 0, max: 3 });
/** Rows longer than two words of bits, full or with holes, or scattered voxels. */
const grids = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 0, max: 69 }), small, small), { maxLength: 200, size: "max" }),
    fc.boolean(),
  )
  .map(([list, areHoles]) => {
    const lattice = { origin: [-1.2, -0.1, -0.1] as const, voxelSize: 0.04 };
    const listed = new VoxelGrid({ ...lattice, indices: list.flat() });
    const grid = areHoles ? VoxelGrid.dense({ ...lattice, size: [2.8, 0.16, 0.12] }).subtract(listed) : listed;
    return grid.rotate(rotationFromEuler("zyx", [0.2, 0.1, 0]), [0, 0, 0]);
  });

describe("carving", () => {
  it("keeps the voxels that the rule keeps", async () => {
    await fc.assert(
      fc.asyncProperty(grids, views, async (grid, view) => {
        expect((await carveDepth(grid, view)).indices.join()).toBe(slowCarve(grid, view, true).join());
        const masked = await carveSilhouette(grid, { ...view, mask: view.depth });
        expect(masked.indices.join()).toBe(slowCarve(grid, { ...view, zeroDepth: "empty" }, false).join());
      }),
      { numRuns: 40 },
    );
  });

  it("does not depend on the order of views, and twice is as once", async () => {
    await fc.assert(
      fc.asyncProperty(grids, views, views, async (grid, a, b) => {
        const both = await carveDepth(await carveDepth(grid, a), b);
        expect((await carveDepth(await carveDepth(grid, b), a)).runs).toEqual(both.runs);
        expect((await carveDepth(both, a)).runs).toEqual(both.runs);
      }),
      { numRuns: 30 },
    );
  });

  const wall = { camera: cameraAt([0, 0, 0], 0), depth: new Uint16Array(width * height).fill(2000), depthScale: 1000 };

  it("keeps a corner that lies on the surface, and the colours, on any number of threads", async () => {
    const block = VoxelGrid.dense({ origin: [-0.5, -0.5, 1.5], voxelSize: 1 / 128, size: [1, 1, 1], color: [1, 0, 0] });
    const [one, three] = await Promise.all([1, 3].map((threads) => carveDepth(block, wall, { threads })));
    expect(one.indexBox()).toEqual({ start: [0, 0, 63], counts: [128, 128, 65] });
    expect([one.count, one.hasColors, block.count]).toEqual([128 * 128 * 65, true, 128 ** 3]);
    expect(three.runs.join()).toBe(one.runs.join());
  });

  it("carves a very long row, and voxels at the ends of the indices", async () => {
    const rotation = rotationFromEuler("yxz", [-Math.PI / 2, 0, 0]);
    const row = VoxelGrid.dense({ origin: [0, 0, 1], rotation, voxelSize: 2 ** -17, size: [2, 2 ** -17, 2 ** -17] });
    expect([...(await carveDepth(row, wall)).runs]).toEqual([2 ** 17 - 1, 2 ** 18 - 1, 0, 0]);
    const ends = new VoxelGrid({
      origin: [0, 0, 2],
      voxelSize: 2 ** -32,
      indices: [0, 0, -MOST - 1, MOST, MOST, MOST],
    });
    expect([...(await carveDepth(ends, wall)).indices]).toEqual([MOST, MOST, MOST]);
  });

  it("takes NaN as no reading, and does not see behind the camera", async () => {
    const block = VoxelGrid.dense({ origin: [0, 0, 1], voxelSize: 0.1, size: [0.2, 0.2, 0.2] });
    const blank = { ...wall, depth: new Float32Array(width * height).fill(Number.NaN) };
    expect((await carveDepth(block, blank)).count).toBe(0);
    expect((await carveDepth(block, { ...blank, zeroDepth: "unknown" })).count).toBe(8);
    expect((await carveDepth(block.translate([0, 0, -3]), { ...blank, keepVoxelsOutsideImage: true })).count).toBe(8);
  });

  it("refuses an image that is not the camera's size", async () => {
    await expect(carveSilhouette(new VoxelGrid(), { ...wall, mask: [1, 1] })).rejects.toThrow(
      /^mask.*camera has 7 × 5/,
    );
  });
});

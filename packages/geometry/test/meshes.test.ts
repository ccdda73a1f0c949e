import fc from "fast-check";
import { expect, it } from "vitest";
import {
  checkMesh,
  meshArea,
  meshVolume,
  openEdgeCount,
  type TriangleMesh,
  type Vector,
  VoxelGrid,
  voxelsToMesh,
} from "../src/index.ts";

type Triangle = Vector[];

const BOX_FACES = ["0132", "4675", "0451", "2376", "0264", "1573"];

function box([x, y, z]: Vector, side: number): Triangle[] {
  const corner = (i: number): Vector => [x + side * (i >> 2), y + side * ((i >> 1) & 1), z + side * (i & 1)];
  return BOX_FACES.flatMap((face) => {
    const [a, b, c, d] = [...face].map((digit) => corner(Number(digit)));
    return [
      [a, b, c],
      [a, c, d],
    ];
  });
}

/** No vertex is shared. */
function soup(triangles: Triangle[]): TriangleMesh {
  const vertices = Float64Array.from(triangles.flat(2));
  return { kind: "triangle-mesh", vertices, triangles: new Int32Array(3 * triangles.length).map((_, i) => i) };
}

const unit = box([0, 0, 0], 1);

it("counts open edges after merging vertices and dropping collapsed triangles", () => {
  const [a, b] = unit[0];
  expect(openEdgeCount(soup([...unit, [a, a, b]]))).toBe(0);
  expect(openEdgeCount(soup([[[-0, -0, -0], ...unit[0].slice(1)], ...unit.slice(1)]))).toBe(0);
  expect(openEdgeCount(soup(unit.slice(1)))).toBe(3);
  expect(openEdgeCount(soup(unit.slice(2)))).toBe(4);
  expect(openEdgeCount(soup([...unit, unit[0]]))).toBe(3);
  expect(() => meshVolume(soup(unit.slice(2)))).toThrow(/not closed.*4 edges/);
});

it.each<[string, Triangle[], number, number]>([
  ["nothing", [], 0, 0],
  ["a box far from the origin", box([1e9, -1e9, 1e9], 2), 24, 8],
  ["two boxes apart", [...unit, ...box([5, 0, 0], 2)], 30, 9],
  ["a cavity with an island", [...box([-2, -2, -2], 5), ...box([-1, -1, -1], 3), ...unit], 210, 125 - 27 + 1],
  ["boxes that share an edge", [...unit, ...box([1, 1, 0], 1)], 12, 2],
  ["boxes that share a face", [...unit, ...box([1, 0, 0], 1)], 12, 2],
  ["a box that stands on another", [...unit, ...box([1, -1, -1], 3)], 60, 28],
])("measures %s, however its triangles are wound and ordered", (_, triangles, area, volume) => {
  const order = fc.shuffledSubarray(triangles, { minLength: triangles.length });
  fc.assert(
    fc.property(order, fc.infiniteStream(fc.boolean()), (shuffled, flips) => {
      const mesh = soup(shuffled.map((triangle) => (flips.next().value ? triangle.toReversed() : triangle)));
      expect(meshArea(mesh)).toBeCloseTo(area, 10);
      expect(meshVolume(mesh, { onWarning: () => expect.unreachable() })).toBeCloseTo(volume, 10);
    }),
    { numRuns: 20 },
  );
});

it("gives the faces of any voxels the volume of those voxels", () => {
  const index = fc.nat(3);
  fc.assert(
    fc.property(fc.array(fc.tuple(index, index, index), { maxLength: 80, size: "max" }), fc.nat(6), (cells, angle) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const grid = new VoxelGrid({ indices: cells.flat(), voxelSize: 0.3, origin: [0.1, 7, -2] }).rotate([
        [cos, -sin, 0],
        [sin, cos, 0],
        [0, 0, 1],
      ]);
      expect(meshVolume(voxelsToMesh(grid), { onWarning: () => expect.unreachable() })).toBeCloseTo(grid.volume, 10);
    }),
  );
});

it("warns of shells that pass through each other", () => {
  const codes: string[] = [];
  const mesh = soup([...unit, ...box([0.5, -0.5, -0.5], 2)]);
  expect(meshVolume(mesh, { onWarning: ({ code }) => codes.push(code) })).toBeCloseTo(9, 12);
  expect(codes).toEqual(["surfaces-cross"]);
});

it("names the array at fault", () => {
  const mesh = soup(unit);
  expect(() => checkMesh({ ...mesh, triangles: Int32Array.of(0, 1, 36) })).toThrow(/^triangles: .*36.*out of range/);
  expect(() => checkMesh({ ...mesh, vertices: mesh.vertices.with(4, Number.NaN) })).toThrow(/^vertices: vertex 1/);
  expect(() => checkMesh({ ...mesh, colors: new Float64Array(3) })).toThrow(/^colors: /);
});

import { encodeNpy } from "@scatterkit/formats";
import { decodeGeometry, encodeGeometry, type Geometry, meshVolume, VoxelGrid } from "@scatterkit/geometry";
import { type Job, memoryFiles, Registry, type Result } from "@scatterkit/kernel";
import { expect, it } from "vitest";
import { plugin } from "../src/index.ts";

const registry = new Registry().use(plugin);

const vertices = [
  [0, 0, 0],
  [3, 0, 0],
  [0, 4, 0],
  [0, 0, 5],
];
const triangles = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
const tetrahedron = { kind: "triangle-mesh", vertices, triangles };

const turned = new VoxelGrid({ indices: [0, 0, 0, -2, 1, 0], voxelSize: 0.5 }).rotate([
  [0, -1, 0],
  [1, 0, 0],
  [0, 0, 1],
]);

const files = memoryFiles({
  "turned.ply": encodeGeometry(turned, "ply"),
  "scan.xyz": "0 0 0\nnan nan nan\n1000 0 0\n0 2000 0\n",
  "scan.npy": encodeNpy({ shape: [4, 3], values: Float32Array.of(0, 0, 0, Number.NaN, 0, 0, 1000, 0, 0, 0, 2000, 0) }),
  "PART.OBJ": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
  "voxels.ply": encodeGeometry(new VoxelGrid({ indices: [1, 2, 3] }), "ply"),
});

function info(scatterer: object): Job {
  return { model: "geometry-info", scatterer, params: {} } as Job;
}

function values(result: Result, name: string): number[] {
  return [...(result.variables[name].values ?? [])];
}

async function written(job: Job, format: string, onNote?: (note: string) => void): Promise<Geometry> {
  const result = await registry.run(job, { files });
  const writer = await registry.writer({ fileName: `out.${format}` }, result.model);
  const bytes = await writer.write(result, undefined, { files, onNote, scatterer: () => registry.scatterer(job) });
  return decodeGeometry(bytes as Uint8Array, `out.${format}`);
}

it("measures a mesh in its unit, and gives an open one no volume", async () => {
  const result = await registry.run(info({ ...tetrahedron, unit: "km" }));
  expect(values(result, "center")).toEqual([750, 1000, 1250]);
  expect(values(result, "maxBound")).toEqual([3000, 4000, 5000]);
  expect(values(result, "area")[0] / 1e6).toBeCloseTo(6 + 7.5 + 10 + Math.hypot(6, 7.5, 10), 12);
  expect(values(result, "volume")[0] / 1e9).toBeCloseTo(10, 12);
  const open = await registry.run(info({ ...tetrahedron, triangles: triangles.slice(1) }));
  expect([values(open, "closed"), values(open, "openEdgeCount"), open.variables.volume]).toEqual([[0], [3], undefined]);
});

it("warns of a cloud without points", async () => {
  const result = await registry.run(info({ kind: "point-cloud", points: [] }));
  expect([values(result, "pointCount"), result.warnings[0].code]).toEqual([[0], "empty-result"]);
});

it.each(["scan.xyz", "scan.npy"])("keeps features and splits in step with the finite rows of %s", async (file) => {
  const codes: string[] = [];
  const job = info({ kind: "point-cloud", file, unit: "mm", features: [[1], [2], [3], [4]], rowSplits: [0, 2, 4] });
  expect(await registry.scatterer(job, { files, onWarning: ({ code }) => codes.push(code) })).toEqual({
    kind: "point-cloud",
    points: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0),
    features: { channels: 1, values: Float64Array.of(1, 3, 4) },
    rowSplits: Int32Array.of(0, 1, 3),
  });
  expect(codes).toEqual(["non-finite-points"]);
});

it.each([
  [{ kind: "point-cloud" }, /points: is missing/],
  [{ kind: "point-cloud", points: [[1, 2]] }, /points: must have the shape \(points, 3\)/],
  [{ kind: "point-cloud", points: [[1, 2, Number.NaN]] }, /points.*finite/],
  [{ kind: "point-cloud", points: vertices, file: "scan.xyz" }, /points: cannot be given beside a file/],
  [{ kind: "point-cloud", points: vertices, colors: vertices }, /colors: must run from 0 to 1/],
  [{ kind: "point-cloud", file: "scan.xyz", unit: "kg" }, /scatterer.unit: /],
  [{ kind: "point-cloud", file: "scan.xyz", features: [[1]] }, /features: must have the shape \(4, channels\)/],
  [{ kind: "point-cloud", file: "voxels.ply" }, /file: .*kind voxel-grid/],
  [{ kind: "triangle-mesh", file: "voxels.ply" }, /file: .*no faces/],
  [{ kind: "triangle-mesh", vertices }, /triangles: is missing/],
  [{ ...tetrahedron, triangles: [[0, 1, 4]] }, /triangles: .*out of range/],
  [{ ...tetrahedron, triangles: [[0, 1, 2.5]] }, /triangles: .*2.5/],
])("refuses %j", async (scatterer, message) => {
  await expect(registry.run(info(scatterer), { files })).rejects.toThrow(message);
});

it.each([
  ["scan.xyz", "geometry-info", "point-cloud"],
  ["PART.OBJ", "geometry-info", "triangle-mesh"],
  ["voxels.ply", "voxel-grid", "voxel-grid"],
])("runs %s as a job", async (file, model, kind) => {
  const job = await (await registry.reader(file))?.read(file, files);
  expect((await registry.run(job as Job, { files })).job).toMatchObject({ model, scatterer: { kind, file } });
});

it("converts a mesh, and notes what a format leaves out", async () => {
  const notes: string[] = [];
  const job = info(tetrahedron);
  expect(await written(job, "ply", (note) => notes.push(note))).toEqual(await registry.scatterer(job));
  expect(await written(job, "pcd", (note) => notes.push(note))).toHaveProperty("points.length", 12);
  expect(notes).toEqual([expect.stringContaining("no triangles")]);
});

it.each(["voxel-grid", "octree"])("writes the rotated voxels of %s", async (model) => {
  const job = { model, scatterer: { kind: "voxel-grid", file: "turned.ply" }, params: {} };
  expect(((await written(job, "ply")) as VoxelGrid).voxelCenters()).toEqual(turned.voxelCenters());
  const faces = await written(job, "stl");
  expect(faces.kind === "triangle-mesh" && meshVolume(faces)).toBeCloseTo(0.25, 12);
});

it("writes the pooled cloud", async () => {
  const scatterer = { kind: "point-cloud", points: vertices, features: vertices };
  const pooled = await written({ model: "voxel-pooling", scatterer, params: { voxelSize: 10 } }, "xyz");
  expect(pooled).toEqual({ kind: "point-cloud", points: Float64Array.of(0.75, 1, 1.25) });
});

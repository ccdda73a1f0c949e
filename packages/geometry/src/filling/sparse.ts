// The surface of a mesh on a lattice that is too large for a bit a cell.
import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import type { Arena } from "@scatterkit/numerics";
import type { Vector } from "../types.ts";
import { cross, vector } from "../vector.ts";
import { RunWriter } from "../voxels/runs.ts";
import type { PlacedMesh } from "./lattice.ts";

const MOST_SURFACE_CELLS = 2 ** 26;

/** About how many cells the triangles meet: their three shadows and their outlines, as far as the lattice has room. */
function estimateCells(vertices: Float64Array, triangles: Int32Array, counts: Vector): number {
  const within = (lengths: Vector, room: Vector): number =>
    lengths.reduce((sum, length, axis) => sum + Math.min(Math.abs(length) / 2, room[axis]), 0);
  const faces = vector((axis) => counts[(axis + 1) % 3] * counts[(axis + 2) % 3]);
  const edge = (from: number, to: number): Vector =>
    vector((axis) => vertices[3 * triangles[to] + axis] - vertices[3 * triangles[from] + axis]);
  let cells = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [u, v, w] = [edge(at, at + 1), edge(at + 1, at + 2), edge(at + 2, at)];
    cells += within(cross(u, v), faces) + within(u, counts) + within(v, counts) + within(w, counts);
  }
  return cells;
}

/** [run][first x, last x, y, z] in canonical order. */
export async function listSurface(
  arena: Arena,
  placed: PlacedMesh,
  triangles: Int32Array,
  counts: Vector,
  options: ComputeOptions,
): Promise<Int32Array> {
  const estimate = estimateCells(placed.vertices, triangles, counts);
  if (estimate > MOST_SURFACE_CELLS) {
    throw new InputError(
      `is too small: the surface would have about ${estimate.toPrecision(2)} voxels, over the limit of 2^26. Use larger ones.`,
      "voxelSize",
    );
  }
  const counting = { ...placed.inputs, bits: 0, runCapacity: 0 };
  await arena.run("markSurface", placed.tasks, counting, step(options, 0, 0.2));
  const runCapacity = placed.tally[0];
  const runs = arena.integers(4 * runCapacity);
  placed.tally[0] = 0;
  const listing = { ...counting, runs: runs.byteOffset, runCapacity };
  await arena.run("markSurface", placed.tasks, listing, step(options, 0.2, 0.4));

  const order = new Int32Array(runCapacity).map((_, run) => 4 * run);
  order.sort((a, b) => runs[a + 3] - runs[b + 3] || runs[a + 2] - runs[b + 2] || runs[a] - runs[b]);
  const writer = new RunWriter();
  let [y, z, next] = [-1, -1, 0];
  for (const at of order) {
    if (runs[at + 2] !== y || runs[at + 3] !== z) [y, z, next] = [runs[at + 2], runs[at + 3], 0];
    if (runs[at + 1] < next) continue;
    writer.add(Math.max(next, runs[at]), runs[at + 1], y, z);
    next = runs[at + 1] + 1;
  }
  return writer.finish();
}

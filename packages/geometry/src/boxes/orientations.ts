// Drives the branch and bound of assembly/boxes over the orientations Rz(a) Ry(b) Rx(c) of a box.
import { type ComputeOptions, step } from "@scatterkit/kernel";
import { type Arena, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/boxes-kernels.ts";
import { rotationFromEuler } from "../rotations/matrices.ts";
import type { Matrix3, Vector } from "../types.ts";
import { dot, multiply, transpose, vector } from "../vector.ts";
import { type Hull, innerDiameter } from "./hull.ts";

/** Some axis of any box is within acos(1/√3) of x, and a quarter turn about it gives the same box. */
const HALF_RANGES: Vector = [Math.acos(1 / Math.sqrt(3)), Math.acos(1 / Math.sqrt(3)), Math.PI / 4];
/** Rough searches come first, since a good record spares the last one most of its work. That one is the proof. */
const SEARCHES = [
  { tolerance: 0.03, cuts: 4, until: 0.02 },
  { tolerance: 0.003, cuts: 6, until: 0.1 },
  { tolerance: 9e-5, cuts: 12, until: 1 },
];
/** Where the volume is smooth, 1e-4 of it leaves the angles loose by 0.01. These settle them. */
const POLISHES = [
  { tolerance: 1e-6, halfRange: 0.02 },
  { tolerance: 1e-8, halfRange: 0.002 },
];
const MOST_POLISHING_VISITS = 20000;
/** Tasks learn of each other's records only between batches, so that the thread count changes nothing. */
const REGIONS_PER_BATCH = 216;
const SCRATCH_BYTES = 32768;
const RESULT_LENGTH = 7;

const program = new WasmProgram(kernelsBase64);

function storeHull(arena: Arena, { vertices, links, linkSplits }: Hull, frame: Matrix3): number {
  const table = arena.doubles(4 * vertices.length);
  const words = new Int32Array(table.buffer, table.byteOffset, 2 * table.length);
  const addresses = arena.integers(links.map((vertex) => table.byteOffset + 32 * vertex)).byteOffset;
  for (let i = 0; i < vertices.length; i++) {
    for (let axis = 0; axis < 3; axis++) table[4 * i + axis] = dot(frame[axis], vertices[i]);
    words[8 * i + 6] = addresses + 4 * linkSplits[i];
    words[8 * i + 7] = addresses + 4 * linkSplits[i + 1];
  }
  return table.byteOffset;
}

function region(middle: Vector, halfRanges: Vector): number[] {
  const numbers: number[] = [];
  for (const [i, angle] of middle.entries()) {
    numbers.push(Math.cos(angle), Math.sin(angle), Math.cos(halfRanges[i]), Math.sin(halfRanges[i]));
  }
  return numbers;
}

function allRegions(cuts: number): number[][] {
  const halfRanges = vector((i) => HALF_RANGES[i] / cuts);
  return Array.from({ length: cuts ** 3 }, (_, index) => {
    const middle = vector((i) => (2 * (Math.floor(index / cuts ** i) % cuts) + 1 - cuts) * halfRanges[i]);
    return region(middle, halfRanges);
  });
}

/**
 * The axes, as rows, of a box whose volume is within 1e-4 of the least; or undefined if `record` already is.
 * The search is quickest if the rows of `frame` follow the hull, from its longest side to its shortest.
 */
export function searchOrientations(
  hull: Hull,
  frame: Matrix3,
  record: number,
  options: ComputeOptions,
): Promise<Matrix3 | undefined> {
  return program.use(options, async (arena) => {
    const regions = arena.doubles(12 * REGIONS_PER_BATCH);
    const results = arena.doubles(RESULT_LENGTH * REGIONS_PER_BATCH);
    const fixed = {
      vertices: storeHull(arena, hull, frame),
      vertexCount: hull.vertices.length,
      leastWidth: innerDiameter(hull),
      regions: regions.byteOffset,
      results: results.byteOffset,
      ...arena.scratch(SCRATCH_BYTES),
    };
    let least = record;
    let angles: Vector | undefined;
    const search = async (batch: number[][], inputs: object, progress: ComputeOptions): Promise<void> => {
      for (const [task, numbers] of batch.entries()) regions.set(numbers, 12 * task);
      await arena.run("searchRegion", batch.length, { ...fixed, ...inputs, record: least }, progress);
      for (let at = 0; at < RESULT_LENGTH * batch.length; at += RESULT_LENGTH) {
        if (!(results[at] < least)) continue;
        least = results[at];
        angles = vector((i) => Math.atan2(results[at + 2 + 2 * i], results[at + 1 + 2 * i]));
      }
    };

    for (const [i, { tolerance, cuts, until }] of SEARCHES.entries()) {
      const all = allRegions(cuts);
      const progress = step(options, SEARCHES[i - 1]?.until ?? 0, until);
      for (let first = 0; first < all.length; first += REGIONS_PER_BATCH) {
        const batch = all.slice(first, first + REGIONS_PER_BATCH);
        const part = step(progress, first / all.length, (first + batch.length) / all.length);
        await search(batch, { tolerance, skipsTwins: 1, mostVisits: 2 ** 31 - 1 }, part);
      }
    }
    if (!angles) return undefined;
    for (const { tolerance, halfRange } of POLISHES) {
      const around = region(angles, [halfRange, halfRange, halfRange]);
      await search([around], { tolerance, skipsTwins: 0, mostVisits: MOST_POLISHING_VISITS }, step(options, 1, 1));
    }
    return multiply(transpose(rotationFromEuler("zyx", angles)), frame);
  });
}

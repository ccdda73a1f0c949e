// The leaves of an octree, from points or from voxels.
import { type ComputeOptions, InputError } from "@scatterkit/kernel";
import { type CellGroups, groupByCell } from "../cells/index.ts";
import type { Matrix3, PointCloud, Vector, Voxels } from "../types.ts";
import { apply, boundsOf, IDENTITY, mix, vector } from "../vector.ts";

/** Three indices of this many bits fill a 63-bit key. */
export const MOST_DEPTH = 21;
/** Splitting voxels multiplies them by eight at each level, so a slip would fill the memory. */
const MOST_SPLIT_LEAVES = 2 ** 25;
export const UNIT_CELLS = { origin: [0, 0, 0], size: [1, 1, 1] };

export interface Leaves {
  readonly origin: Vector;
  readonly rotation: Matrix3;
  readonly size: number;
  readonly maxDepth: number;
  readonly indices: Int32Array;
  readonly colors?: Float64Array;
  readonly members?: Pick<CellGroups, "order" | "splits">;
}

function checkDepth(maxDepth: number): void {
  if (Number.isInteger(maxDepth) && maxDepth >= 0 && maxDepth <= MOST_DEPTH) return;
  throw new InputError(`must be a whole number from 0 to ${MOST_DEPTH}, but is ${maxDepth}.`, "maxDepth");
}

/** Entry e of the groups has the colour of row e >> shift. */
function meanColors(colors: Float64Array, { order, splits }: CellGroups, shift = 0): Float64Array {
  const means = new Float64Array(3 * (splits.length - 1));
  for (let leaf = 0; leaf + 1 < splits.length; leaf++) {
    for (let entry = splits[leaf]; entry < splits[leaf + 1]; entry++) {
      const row = order[entry] >> shift;
      for (let channel = 0; channel < 3; channel++) means[3 * leaf + channel] += colors[3 * row + channel];
    }
    for (let channel = 0; channel < 3; channel++) means[3 * leaf + channel] /= splits[leaf + 1] - splits[leaf];
  }
  return means;
}

export async function leavesOfCloud(
  { points, colors }: PointCloud,
  maxDepth: number,
  sizeExpand: number,
  options: ComputeOptions,
): Promise<Leaves> {
  checkDepth(maxDepth);
  if (!(sizeExpand >= 0 && sizeExpand < Infinity)) {
    throw new InputError(`must be 0 or more, but is ${sizeExpand}.`, "sizeExpand");
  }
  const { min, max } = boundsOf(points.length > 0 ? points : [0, 0, 0]);
  const half = Math.max(...mix(1, max, -1, min)) / 2;
  if (!Number.isFinite(half)) throw new InputError("must all be finite.", "points");
  const origin = vector((axis) => (min[axis] + max[axis]) / 2 - half);
  const size = 2 * half * (1 + sizeExpand);
  const side = 2 ** maxDepth;
  // Points that all coincide have a cube of size 0, and any cell size puts them in its first leaf.
  const lattice = { origin, size: vector(() => size / side || 1), shape: vector(() => side) };
  const groups = await groupByCell(points, lattice, options);
  const indices = groups.cells;
  const members = { order: groups.order, splits: groups.splits };
  return { origin, rotation: IDENTITY, size, maxDepth, indices, colors: colors && meanColors(colors, groups), members };
}

/** The leaves that each voxel falls in when they are 2^levels times as fine: one, or all of its sub-cells. */
function rescaled(indices: Int32Array, lowest: Vector, levels: number): Int32Array {
  const [factor, bits] = [2 ** levels, Math.max(levels, 0)];
  const parts = 8 ** bits;
  const count = (indices.length / 3) * parts;
  if (levels > 0 && count > MOST_SPLIT_LEAVES) {
    throw new InputError(`would split the voxels into ${count} leaves, over the limit of 2^25. Lower it.`, "maxDepth");
  }
  const leaves = new Int32Array(3 * count);
  for (let at = 0, out = 0; at < indices.length; at += 3) {
    for (let part = 0; part < parts; part++) {
      for (let axis = 0; axis < 3; axis++) {
        const inner = (part >> (axis * bits)) & ((1 << bits) - 1);
        leaves[out++] = Math.floor((indices[at + axis] - lowest[axis]) * factor) + inner;
      }
    }
  }
  return leaves;
}

export async function leavesOfVoxels(
  { origin, rotation, voxelSize, indices, colors }: Voxels,
  depth: number | undefined,
  options: ComputeOptions,
): Promise<Leaves> {
  const { min, max } = boundsOf(indices);
  const lowest = vector((axis) => Math.min(0, min[axis]));
  const lossless = 32 - Math.clz32(Math.max(0, ...mix(1, max, -1, lowest)));
  if (depth === undefined && lossless > MOST_DEPTH) {
    const cure = `Give one of at most ${MOST_DEPTH}, which merges voxels.`;
    throw new InputError(`would have to be ${lossless} to keep every voxel. ${cure}`, "maxDepth");
  }
  const maxDepth = depth ?? lossless;
  checkDepth(maxDepth);
  const groups = await groupByCell(rescaled(indices, lowest, maxDepth - lossless), UNIT_CELLS, options);
  return {
    origin: mix(1, origin, voxelSize, apply(rotation, lowest)),
    rotation,
    size: 2 ** lossless * voxelSize,
    maxDepth,
    indices: groups.cells,
    colors: colors && meanColors(colors, groups, 3 * Math.max(0, maxDepth - lossless)),
  };
}

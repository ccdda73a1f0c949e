// The sites of a strided sparse convolution. Fine site i belongs to coarse site floor(i / stride), which lies where the
// first fine site of its block would, so that the layers equal dense ones with the same stride.
import { VoxelGrid } from "@scatterkit/geometry";
import { checkResultSize, InputError } from "@scatterkit/kernel";
import type { Sites, SitesInput } from "../layers/sites.ts";
import { LATTICE_TOLERANCE } from "./sparse.ts";

export interface Stride {
  /** Of the finer lattice. */
  readonly voxelSize: number;
  readonly stride: number;
  /** [xyz], in fine voxels: how far the kernel's offset moves a coarse site from the first site of its block. */
  readonly shift: readonly number[];
}

interface Change {
  readonly from: number;
  readonly to: number;
  /** [xyz], in metres. */
  readonly shift: readonly number[];
  /** From the [site][xyz] indices on one lattice to those on the other, which may repeat. */
  cells(indices: Float64Array): Float64Array;
}

const MOST_INDEX = 2 ** 31 - 2;

/** One batch item's sites on the other lattice, in canonical order. */
function changeItem(points: Float64Array, { from, to, shift, cells }: Change): Float64Array {
  if (points.length === 0) return points;
  // Sites may be the centres of voxels, their corners or anything between: the first one tells.
  const phase = [0, 1, 2].map((axis) => points[axis] / from - Math.floor(points[axis] / from + LATTICE_TOLERANCE));
  const changed = cells(points.map((value, at) => Math.round(value / from - phase[at % 3])));
  if (changed.some((index) => !(Math.abs(index) <= MOST_INDEX))) {
    throw new InputError(
      "is so small that a voxel index passes ±2^31. Check its unit, or center the points.",
      "voxelSize",
    );
  }
  const { indices } = new VoxelGrid({ indices: changed });
  return new Float64Array(indices).map((index, at) => index * to + phase[at % 3] * from + shift[at % 3]);
}

function changeLattice({ points, rowSplits }: Sites, change: Change): SitesInput {
  const items = Array.from(rowSplits.subarray(1), (end, i) =>
    changeItem(points.subarray(3 * rowSplits[i], 3 * end), change),
  );
  const splits = [0];
  for (const [i, item] of items.entries()) splits.push(splits[i] + item.length / 3);
  const joined = new Float64Array(3 * splits[items.length]);
  for (const [i, item] of items.entries()) joined.set(item, 3 * splits[i]);
  return { points: joined, rowSplits: splits, voxelSize: change.to };
}

/** One site for each block of stride³ voxels that holds any. */
export function coarserSites(fine: Sites, { voxelSize, stride, shift }: Stride): SitesInput {
  return changeLattice(fine, {
    from: voxelSize,
    to: voxelSize * stride,
    shift: shift.map((by) => by * voxelSize),
    cells: (indices) => indices.map((index) => Math.floor(index / stride)),
  });
}

/** All stride³ sites of each coarse site's block. */
export function finerSites(coarse: Sites, { voxelSize, stride, shift }: Stride): SitesInput {
  checkResultSize({ sites: coarse.count, "finer sites each": stride ** 3, xyz: 3 }, "stride");
  const cells = (indices: Float64Array): Float64Array => {
    const children = new Float64Array(indices.length * stride ** 3);
    for (let child = 0; child < stride ** 3; child++) {
      const within = [child % stride, Math.floor(child / stride) % stride, Math.floor(child / stride ** 2)];
      for (let at = 0; at < indices.length; at++)
        children[child * indices.length + at] = indices[at] * stride + within[at % 3];
    }
    return children;
  };
  return changeLattice(coarse, {
    from: voxelSize * stride,
    to: voxelSize,
    shift: shift.map((by) => -by * voxelSize),
    cells,
  });
}

import { type ComputeOptions, InputError } from "@scatterkit/kernel";
import { type CellLattice, type Coordinates, planLayout } from "./layout.ts";
import { type SortedPoints, sortPoints } from "./sort.ts";

/** One group for each occupied cell: by batch item, and then with the first axis varying fastest. */
export interface CellGroups extends SortedPoints {
  /** Batch item i has the groups from `batchSplits[i]` up to `batchSplits[i + 1]`. */
  readonly batchSplits: Int32Array;
}

function batchSplitsOf({ order, splits }: SortedPoints, rowSplits: Int32Array): Int32Array {
  // The groups are in the order of their items, so bisection finds the first one at or after each.
  return rowSplits.map((start) => {
    let low = 0;
    for (let high = splits.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (order[splits[middle]] < start) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

/**
 * Groups [point][axis] by the cells that hold them, in time and memory proportional to their number.
 * The lattice's `rowSplits` cut the points into batch items that share no group.
 */
export async function groupByCell(
  points: Coordinates,
  lattice: CellLattice & { readonly rowSplits?: Int32Array },
  options: ComputeOptions = {},
): Promise<CellGroups> {
  const { origin, size } = lattice;
  const count = points.length / origin.length;
  if (!Number.isInteger(count)) throw new InputError(`must hold ${origin.length} numbers for each point.`, "points");
  if (!origin.every(Number.isFinite)) throw new InputError("must be finite.", "origin");
  if (size.length !== origin.length || !size.every((length) => length > 0 && length < Infinity)) {
    throw new InputError(`must be positive along each of ${origin.length} axes, but is ${size}.`, "voxelSize");
  }
  const { rowSplits = Int32Array.of(0, count) } = lattice;
  if (rowSplits[0] !== 0 || rowSplits.at(-1) !== count || rowSplits.some((split, i) => split < rowSplits[i - 1])) {
    throw new InputError(`must run from 0 to ${count} without falling.`, "rowSplits");
  }
  const sorted =
    count === 0
      ? { order: new Int32Array(0), splits: Int32Array.of(0), cells: new Int32Array(0) }
      : await sortPoints(points, planLayout(points, lattice, rowSplits.length - 1), rowSplits, options);
  return { ...sorted, batchSplits: batchSplitsOf(sorted, rowSplits) };
}

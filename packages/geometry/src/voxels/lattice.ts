// Where the cells of a grid lie in space.
import { InputError } from "@scatterkit/kernel";
import { checkedRotation } from "../rotations/similarity.ts";
import type { Matrix3, Vector, Voxels } from "../types.ts";
import { apply, IDENTITY, matrix, mix, multiply, transpose, vector } from "../vector.ts";
import type { Cells } from "./cells.ts";
import { checkedPositive, checkedVector, checkTriples, MOST_INDEX } from "./checks.ts";

export type Lattice = Pick<Voxels, "origin" | "voxelSize" | "rotation">;

/** Added to grid coordinates before they are rounded down, so that 0.3 is in cell 3 when voxels are 0.1 wide. */
export const CELL_SLACK = 1e-9;
/** How far two lattices may be from lining up. */
const TOLERANCE = 1e-6;

function distance(a: Matrix3, b: Matrix3): number {
  return Math.max(...matrix((row, column) => Math.abs(a[row][column] - b[row][column])).flat());
}

export function checkedLattice({ origin = [0, 0, 0], voxelSize = 1, rotation }: Partial<Lattice>): Lattice {
  return {
    origin: checkedVector(origin, "origin"),
    voxelSize: checkedPositive(voxelSize, "voxelSize"),
    rotation: rotation ? checkedRotation(rotation) : IDENTITY,
  };
}

/** Maps each point p of space to `to` + scale × rotation (p − `from`). */
export interface Move {
  readonly rotation: Matrix3;
  readonly scale: number;
  readonly from: Vector;
  readonly to: Vector;
}

export function moveLattice(lattice: Lattice, { rotation, scale, from, to }: Move): Lattice {
  return checkedLattice({
    origin: mix(1, to, scale, apply(rotation, mix(1, lattice.origin, -1, from))),
    voxelSize: scale * lattice.voxelSize,
    rotation: multiply(rotation, lattice.rotation),
  });
}

/** The places in space of [point][xyz] grid coordinates, each with `offset` added. */
export function toSpace({ origin, voxelSize, rotation }: Lattice, grid: ArrayLike<number>, offset = 0): Float64Array {
  const points = new Float64Array(grid.length);
  for (let axis = 0; axis < 3; axis++) {
    const [a, b, c] = rotation[axis];
    for (let at = 0; at < grid.length; at += 3) {
      const along = a * (grid[at] + offset) + b * (grid[at + 1] + offset) + c * (grid[at + 2] + offset);
      points[at + axis] = origin[axis] + along * voxelSize;
    }
  }
  return points;
}

/** The cell rule. The indices are doubles, as a point may lie beyond ±2^31 cells. */
export function cellsAt({ origin, voxelSize, rotation }: Lattice, points: ArrayLike<number>): Float64Array {
  checkTriples(points, "points");
  const cells = new Float64Array(points.length);
  const [x, y, z] = origin;
  transpose(rotation).forEach(([a, b, c], axis) => {
    for (let at = 0; at < points.length; at += 3) {
      const along = a * (points[at] - x) + b * (points[at + 1] - y) + c * (points[at + 2] - z);
      cells[at + axis] = Math.floor(along / voxelSize + CELL_SLACK);
    }
  });
  return cells;
}

/** Over all corners of a set that is not empty. */
export function boundsOfCells({ origin, voxelSize, rotation }: Lattice, cells: Cells): { min: Vector; max: Vector } {
  const least = new Float64Array(3).fill(Infinity);
  const most = new Float64Array(3).fill(-Infinity);
  const entries = Float64Array.from(rotation.flat());
  cells.forEachOuterRun((first, last, y, z) => {
    for (let axis = 0; axis < 3; axis++) {
      const across = entries[3 * axis + 1] * y + entries[3 * axis + 2] * z;
      const [atFirst, atLast] = [entries[3 * axis] * first + across, entries[3 * axis] * last + across];
      least[axis] = Math.min(least[axis], atFirst, atLast);
      most[axis] = Math.max(most[axis], atFirst, atLast);
    }
  });
  // So far these are of each voxel's corner (0, 0, 0).
  const corner = (ends: Float64Array, pick: (a: number, b: number) => number): Vector =>
    vector((axis) => origin[axis] + voxelSize * rotation[axis].reduce((sum, r) => sum + pick(r, 0), ends[axis]));
  return { min: corner(least, Math.min), max: corner(most, Math.max) };
}

/** The index in `ours` of voxel (0, 0, 0) of `theirs`. Refuses lattices that do not line up. */
export function shiftBetween(ours: Lattice, theirs: Lattice): Vector {
  if (Math.abs(theirs.voxelSize / ours.voxelSize - 1) > CELL_SLACK) {
    throw new InputError(`the grids must have one voxel size, but have ${ours.voxelSize} and ${theirs.voxelSize}.`);
  }
  if (distance(ours.rotation, theirs.rotation) > TOLERANCE) {
    throw new InputError("the grids must have one rotation. Combine them first, and rotate afterwards.");
  }
  const apart = apply(transpose(ours.rotation), mix(1, theirs.origin, -1, ours.origin));
  const voxels = vector((axis) => apart[axis] / ours.voxelSize);
  const shift = vector((axis) => Math.round(voxels[axis]));
  // Origins in survey coordinates are themselves rounded.
  const rounding = (4 * Number.EPSILON * Math.hypot(...ours.origin, ...theirs.origin)) / ours.voxelSize;
  if (voxels.every((value, axis) => Math.abs(value - shift[axis]) <= TOLERANCE + rounding)) return shift;
  const shown = voxels.map((value) => Number(value.toPrecision(8))).join(", ");
  throw new InputError(`the origins must be a whole number of voxels apart, but are [${shown}] apart. Move one.`);
}

export interface Bounds {
  /** The origin of the grid. Give both bounds or neither. */
  readonly minBound?: Vector;
  readonly maxBound?: Vector;
}

/** The cells along each axis of the lattice that bounds span, or nothing without bounds. */
export function cellsWithinBounds({ minBound, maxBound }: Bounds, voxelSize: number): Vector | undefined {
  checkedPositive(voxelSize, "voxelSize");
  if (!minBound && !maxBound) return undefined;
  if (!minBound || !maxBound) {
    throw new InputError("is missing. Give both bounds or neither.", minBound ? "maxBound" : "minBound");
  }
  const sides = mix(1, checkedVector(maxBound, "maxBound"), -1, checkedVector(minBound, "minBound"));
  if (sides.some((side) => side < 0)) throw new InputError("must not be below minBound on any axis.", "maxBound");
  const counts = vector((axis) => Math.max(1, Math.ceil(sides[axis] / voxelSize - CELL_SLACK)));
  if (counts.every((count) => count - 1 <= MOST_INDEX)) return counts;
  throw new InputError(`gives ${counts.join(" × ")} cells, so that an index passes 2^31. Raise it.`, "voxelSize");
}

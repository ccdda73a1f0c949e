import type { VoxelGrid } from "../voxels/grid.ts";

/** Adds (x, y) to a chain of rising y, and drops what then no longer bulges towards `side` (−1 or 1) in x. */
function extend(chain: number[], side: number, x: number, y: number): void {
  for (let end = chain.length; end >= 4; end -= 2) {
    const bulge = (chain[end - 2] - chain[end - 4]) * (y - chain[end - 3]);
    if (side * (bulge - (x - chain[end - 4]) * (chain[end - 1] - chain[end - 3])) > 0) break;
    chain.length -= 2;
  }
  chain.push(x, y);
}

/** [corner][xyz] in voxel units: few of the voxels' corners, but with the convex hull of them all. */
export function outerCorners(grid: VoxelGrid): Float64Array {
  const corners: number[] = [];
  const addFace = (x: number, y: number, z: number, height = 1, depth = 1): void => {
    corners.push(x, y, z, x, y + height, z, x, y, z + depth, x, y + height, z + depth);
  };
  const { start, counts } = grid.indexBox();
  if (grid.count === counts[0] * counts[1] * counts[2]) {
    for (const x of [start[0], start[0] + counts[0]]) addFace(x, start[1], start[2], counts[1], counts[2]);
    return Float64Array.from(corners);
  }
  // Only the voxels on the outline of their own layer can touch the hull.
  const { runs } = grid;
  const left: number[] = [];
  const right: number[] = [];
  for (let at = 0; at < runs.length; at += 4) {
    const y = runs[at + 2];
    const z = runs[at + 3];
    if (left.at(-1) !== y) extend(left, -1, runs[at], y);
    if (runs[at + 6] !== y || runs[at + 7] !== z) extend(right, 1, runs[at + 1] + 1, y);
    if (runs[at + 7] === z) continue;
    for (const chain of [left, right]) {
      for (let i = 0; i < chain.length; i += 2) addFace(chain[i], chain[i + 1], z);
      chain.length = 0;
    }
  }
  return Float64Array.from(corners);
}

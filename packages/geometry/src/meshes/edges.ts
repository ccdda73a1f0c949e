// How triangles join. Side 3t + k of triangle t runs from its corner k to the next.
import type { TriangleMesh } from "../types.ts";
import { checkMesh } from "./check.ts";
import { numberPositions } from "./merge.ts";

export interface Edges {
  /** The edges that belong to an odd number of triangles. */
  readonly open: number;
  /** [side] the other side on its edge, or -1 unless there is exactly one. */
  readonly twins: Int32Array;
  /** [side] the position that it starts at, as numbered by {@link numberPositions}. */
  readonly starts: Int32Array;
}

export function findEdges(mesh: TriangleMesh): Edges {
  checkMesh(mesh);
  const { numbers, count } = numberPositions(mesh.vertices);
  const starts = mesh.triangles.map((vertex) => numbers[vertex]);
  const endOf = (side: number): number => starts[side % 3 === 2 ? side - 2 : side + 1];

  // Chain the sides by their lower end.
  const heads = new Int32Array(count).fill(-1);
  const links = new Int32Array(starts.length);
  for (let at = 0; at < starts.length; at += 3) {
    if (starts[at] === starts[at + 1] || starts[at + 1] === starts[at + 2] || starts[at + 2] === starts[at]) continue;
    for (let side = at; side < at + 3; side++) {
      const low = Math.min(starts[side], endOf(side));
      links[side] = heads[low];
      heads[low] = side;
    }
  }

  // Within a chain, count the sides by their higher end.
  const twins = new Int32Array(starts.length).fill(-1);
  const uses = new Int32Array(count);
  const latest = new Int32Array(count);
  let open = 0;
  for (let low = 0; low < count; low++) {
    for (let side = heads[low]; side >= 0; side = links[side]) {
      const high = Math.max(starts[side], endOf(side));
      uses[high]++;
      latest[high] = side;
    }
    for (let side = heads[low]; side >= 0; side = links[side]) {
      const high = Math.max(starts[side], endOf(side));
      open += uses[high] & 1;
      if (uses[high] === 2) {
        twins[side] = latest[high];
        twins[latest[high]] = side;
      }
      uses[high] = 0;
    }
  }
  return { open, twins, starts };
}

/**
 * The edges that belong to an odd number of triangles, after vertices of equal position are merged and collapsed
 * triangles dropped. A mesh with none is closed.
 */
export function openEdgeCount(mesh: TriangleMesh): number {
  return findEdges(mesh).open;
}

import { InputError } from "@scatterkit/kernel";
import type { TriangleMesh, Voxels } from "../types.ts";
import { vector } from "../vector.ts";
import { RunList } from "./cells.ts";
import { poolColors } from "./colors.ts";
import { VoxelGrid } from "./grid.ts";
import { toSpace } from "./lattice.ts";
import { distinctTriples, groupTriples } from "./order.ts";
import { combineRuns, DIFFERENCE } from "./runs.ts";

/** Making a face takes about 300 bytes. */
const MOST_FACES = 1e7;
/** The corners of a face along its two axes, anticlockwise. */
const SQUARE = [0, 0, 1, 0, 1, 1, 0, 1];
const TWO_TRIANGLES = [0, 1, 2, 0, 2, 3];

/** The voxels that have no neighbour on one side. */
interface Side {
  readonly axis: number;
  readonly sign: number;
  readonly voxels: RunList;
}

function exposedSides(runs: Int32Array): Side[] {
  return [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((sign) => {
      const shift = vector((i) => (i === axis ? -sign : 0));
      return { axis, sign, voxels: new RunList(combineRuns(runs, runs, shift, DIFFERENCE)) };
    }),
  );
}

/**
 * The faces between occupied and empty cells, those of cavities too, as a closed mesh whose fronts look out of the
 * voxels. Faces share their vertices, and a vertex has the mean colour of the faces that meet there.
 */
export function voxelsToMesh(voxels: Voxels): TriangleMesh {
  const grid = new VoxelGrid(voxels);
  const sides = exposedSides(grid.runs);
  const faces = sides.reduce((sum, side) => sum + side.voxels.count, 0);
  if (faces > MOST_FACES) {
    throw new InputError(`gives a mesh of ${faces} faces, over the limit of 1e7. Raise it.`, "voxelSize");
  }
  const { colors } = grid;
  // [face][corner][xyz]. Doubles, because the far corner of the last voxel is at 2^31.
  const corners = new Float64Array(12 * faces);
  const cornerColors = colors && new Float64Array(12 * faces);
  let at = 0;
  for (const { axis, sign, voxels: exposed } of sides) {
    const [u, v] = [(axis + 3 + sign) % 3, (axis + 3 - sign) % 3];
    const indices = exposed.indices();
    for (let from = 0; from < indices.length; from += 3) {
      const place = colors ? grid.find([indices[from], indices[from + 1], indices[from + 2]]) : 0;
      for (let corner = 0; corner < 4; corner++, at += 3) {
        corners[at + axis] = indices[from + axis] + (sign > 0 ? 1 : 0);
        corners[at + u] = indices[from + u] + SQUARE[2 * corner];
        corners[at + v] = indices[from + v] + SQUARE[2 * corner + 1];
        if (cornerColors) for (let k = 0; k < 3; k++) cornerColors[at + k] = colors[3 * place + k];
      }
    }
  }
  const groups = groupTriples(corners);
  const vertexOf = new Int32Array(4 * faces);
  for (let i = 0, vertex = 0; i < vertexOf.length; i++) {
    if (i === groups.splits[vertex + 1]) vertex++;
    vertexOf[groups.order[i]] = vertex;
  }
  return {
    kind: "triangle-mesh",
    vertices: toSpace(grid, distinctTriples(corners, groups, Float64Array)),
    triangles: new Int32Array(6 * faces).map((_, i) => vertexOf[4 * Math.floor(i / 6) + TWO_TRIANGLES[i % 6]]),
    ...(cornerColors && { colors: poolColors(cornerColors, groups) }),
  };
}

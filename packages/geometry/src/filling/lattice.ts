// A mesh's place on a lattice, in the memory of the filling kernels.
import { InputError } from "@scatterkit/kernel";
import { type Arena, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/filling-kernels.ts";
import type { TriangleMesh, Vector } from "../types.ts";
import { vector } from "../vector.ts";

/** Cell (i, j, k) has its centre at origin + (i + ½, j + ½, k + ½) spacing. */
export interface Lattice {
  /** The lowest corner of the first cell. */
  readonly origin: Vector;
  /** The width of a cell: one, or one for each axis. */
  readonly spacing: number | Vector;
  /** The number of cells along x, y and z. */
  readonly counts: Vector;
}

/** Moves the mesh, in cells, off every plane through lattice points. That settles the ties of CAD models. */
export const NUDGE: Vector = [1e-9, 1e-9 * Math.SQRT2, 1e-9 * Math.sqrt(3)];

/** Beyond this many cells from the origin, a double no longer tells neighbouring cells apart. */
const FURTHEST_VERTEX = 2 ** 50;
/** The two lists of axes and the two edges of assembly/filling/surface.ts. */
const SCRATCH_BYTES = 1024;

export const program = new WasmProgram(kernelsBase64);

export function cellCount({ counts }: Lattice): number {
  return counts[0] * counts[1] * counts[2];
}

export function spacingOf({ spacing }: Lattice): Vector {
  return vector((axis) => (typeof spacing === "number" ? spacing : spacing[axis]));
}

export interface PlacedMesh {
  /** [vertex][xyz], in cells. */
  readonly vertices: Float64Array;
  /** One integer, in which the kernel counts runs. */
  readonly tally: Int32Array;
  readonly tasks: number;
  readonly inputs: Readonly<Record<string, number>>;
}

/** `key` is what to blame if the cells are too small for the mesh. */
export function placeMesh(arena: Arena, mesh: TriangleMesh, lattice: Lattice, key: string): PlacedMesh {
  const source = mesh.vertices;
  const vertices = arena.doubles(source.length);
  for (const [axis, spacing] of spacingOf(lattice).entries()) {
    const [origin, nudge] = [lattice.origin[axis], NUDGE[axis]];
    for (let at = axis; at < source.length; at += 3) {
      vertices[at] = (source[at] - origin) / spacing + nudge;
      if (Math.abs(vertices[at]) < FURTHEST_VERTEX) continue;
      throw new InputError("is too small: a vertex lies over 2^50 cells from the origin. Check the units.", key);
    }
  }
  const triangleCount = mesh.triangles.length / 3;
  // A mesh of few triangles has large ones.
  const trianglesPerTask = Math.min(Math.max(Math.floor(triangleCount / 256), 1), 4096);
  const tally = arena.integers([0]);
  const [countX, countY, countZ] = lattice.counts;
  const inputs = {
    vertices: vertices.byteOffset,
    triangles: arena.integers(mesh.triangles).byteOffset,
    triangleCount,
    trianglesPerTask,
    countX,
    countY,
    countZ,
    tally: tally.byteOffset,
    ...arena.scratch(SCRATCH_BYTES),
  };
  return { vertices, tally, tasks: Math.ceil(triangleCount / trianglesPerTask), inputs };
}

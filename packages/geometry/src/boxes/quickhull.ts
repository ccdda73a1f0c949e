// Quickhull (Barber, Dobkin and Huhdanpaa 1996). Points within the noise of the hull are dropped, but which faces a
// new vertex sees is decided exactly, so the surface stays closed and convex on lattices and other degenerate input.
import type { ComputeOptions } from "@scatterkit/kernel";
import { breathe } from "@scatterkit/numerics";
import type { Vector } from "../types.ts";
import { Face, type Vertex } from "./face.ts";
import type { Samples } from "./samples.ts";

/** Work between two turns of the event loop, in points that are sorted. Making a face counts as several. */
const WORK_PER_BREATH = 1e6;
const WORK_PER_FACE = 20;

function tetrahedron(simplex: readonly Vector[]): Face[] {
  const [a, b, c, d] = simplex.map((at): Vertex => ({ at, number: -1 }));
  const base = new Face(a, b, c).isSeenFrom(d.at) ? new Face(a, c, b) : new Face(a, b, c);
  const sides = base.vertices.map((vertex, edge) => new Face(base.vertices[(edge + 1) % 3], vertex, d));
  for (const [edge, side] of sides.entries()) {
    base.neighbors[edge] = side;
    side.neighbors.splice(0, 3, base, sides[(edge + 2) % 3], sides[(edge + 1) % 3]);
  }
  return [base, ...sides];
}

/** Buries the faces that `apex` sees, from `seen` outwards, and joins it to the edges round them. */
function raiseCone(seen: Face, apex: Vertex): { buried: Face[]; cone: Face[] } {
  const buried = [seen];
  const cone: Face[] = [];
  seen.isBuried = true;
  for (const face of buried) {
    for (let edge = 0; edge < 3; edge++) {
      const beyond = face.neighbors[edge];
      if (beyond.isBuried) continue;
      if (beyond.isSeenFrom(apex.at)) {
        beyond.isBuried = true;
        buried.push(beyond);
        continue;
      }
      const side = new Face(face.vertices[edge], face.vertices[(edge + 1) % 3], apex);
      side.neighbors[0] = beyond;
      beyond.neighbors[beyond.neighbors.indexOf(face)] = side;
      side.vertices[0].opens = side;
      cone.push(side);
    }
  }
  for (const side of cone) {
    const next = side.vertices[1].opens as Face;
    side.neighbors[1] = next;
    next.neighbors[2] = side;
  }
  return { buried, cone };
}

/** The triangles of the hull of points that `simplex`, four of them, shows to fill a volume. */
export async function quickhull(
  samples: Samples,
  simplex: readonly Vector[],
  options: ComputeOptions,
): Promise<Face[]> {
  const nextPoint = new Int32Array(samples.count);
  let [settled, work] = [0, 0];
  const assign = (point: number, faces: readonly Face[]): void => {
    const x = samples.coordinate(point, 0);
    const y = samples.coordinate(point, 1);
    const z = samples.coordinate(point, 2);
    work++;
    for (const face of faces) {
      const height = face.heightOf(x, y, z);
      if (height <= samples.noise) continue;
      nextPoint[point] = face.firstPoint;
      face.firstPoint = point;
      if (height > face.topHeight) {
        face.topPoint = point;
        face.topHeight = height;
      }
      return;
    }
    settled++;
  };

  let faces = tetrahedron(simplex);
  for (let point = 0; point < samples.count; point++) assign(point, faces);
  const hasPoints = (face: Face): boolean => !face.isBuried && face.firstPoint >= 0;
  // Growing the hull evenly, a generation at a time, buries fewer faces than going deep.
  for (let waiting = faces.filter(hasPoints); waiting.length > 0; waiting = faces.filter(hasPoints)) {
    const born: Face[] = [];
    for (const face of waiting) {
      if (face.isBuried) continue;
      const { buried, cone } = raiseCone(face, { at: samples.rounded(face.topPoint), number: -1 });
      for (const { firstPoint } of buried) {
        for (let point = firstPoint, next = 0; point >= 0; point = next) {
          next = nextPoint[point];
          assign(point, cone);
        }
      }
      for (const side of cone) born.push(side);
      work += WORK_PER_FACE * cone.length;
      if (work < WORK_PER_BREATH) continue;
      work = 0;
      options.onProgress?.({ fraction: settled / samples.count });
      await breathe();
      options.signal?.throwIfAborted();
    }
    faces = faces.concat(born).filter(({ isBuried }) => !isBuried);
  }
  return faces;
}

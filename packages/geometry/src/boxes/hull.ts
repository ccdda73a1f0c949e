import type { ComputeOptions } from "@scatterkit/kernel";
import { transformPoints } from "../rotations/similarity.ts";
import type { Matrix3, Vector } from "../types.ts";
import { apply, cross, dot, mix, transpose, vector } from "../vector.ts";
import type { Face, Vertex } from "./face.ts";
import { quickhull } from "./quickhull.ts";
import { Samples, type Span } from "./samples.ts";

/** A convex hull with a volume, in the units of its samples. */
export interface Hull {
  readonly faces: readonly Face[];
  readonly vertices: readonly Vector[];
  /** [vertex]: those that share an edge with it. */
  readonly neighbors: readonly (readonly number[])[];
  /** The vertices that stand out, and do not merely lie on a face or an edge. */
  readonly corners: readonly Vector[];
}

export async function solidHull(samples: Samples, { simplex }: Span, options: ComputeOptions): Promise<Hull> {
  const faces = await quickhull(samples, simplex, options);
  const vertices: Vector[] = [];
  const neighbors: number[][] = [];
  const outwards: number[][] = [];
  const numberOf = (vertex: Vertex): number => {
    if (vertex.number < 0) {
      vertex.number = vertices.push(vertex.at) - 1;
      neighbors.push([]);
      outwards.push([0, 0, 0]);
    }
    return vertex.number;
  };
  for (const face of faces) {
    for (let edge = 0; edge < 3; edge++) {
      const from = numberOf(face.vertices[edge]);
      neighbors[from].push(numberOf(face.vertices[(edge + 1) % 3]));
      outwards[from][0] += face.x;
      outwards[from][1] += face.y;
      outwards[from][2] += face.z;
    }
  }
  // Along the sum of its faces' normals a true corner rises above all its neighbours; no other vertex does.
  const corners = vertices.filter((vertex, i) => {
    const outward = vector((axis) => outwards[i][axis]);
    const lowestPeak = dot(outward, vertex) - (samples.noise / 2) * Math.sqrt(dot(outward, outward));
    return neighbors[i].every((other) => dot(outward, vertices[other]) < lowestPeak);
  });
  return { faces, vertices, neighbors, corners: corners.length >= 4 ? corners : vertices };
}

/** The corners of points that lie in the plane of the span's first two axes, up to a shift and a scale. */
export async function flatCorners(samples: Samples, span: Span, options: ComputeOptions): Promise<Vector[]> {
  // They are the base of a pyramid, so the same hull serves.
  const axes = span.axes as Matrix3;
  const local = new Float64Array(3 * (samples.count + 1));
  for (let at = 0; at < 3 * samples.count; at++) local[at] = samples.coordinate(Math.floor(at / 3), at % 3);
  const points = transformPoints(local, { rotation: axes, scale: 1, shift: [0, 0, 0] });
  for (let at = 2; at < points.length; at += 3) points[at] = 0;
  const base = span.simplex.map((point): Vector => [dot(axes[0], point), dot(axes[1], point), 0]);
  const apex = vector((axis) => (axis < 2 ? (base[0][axis] + base[1][axis] + base[2][axis]) / 3 : 2 ** 51));
  points.set(apex, 3 * samples.count);
  const pyramid = new Samples(points, samples.noise / 2);
  const simplex = [...base, apex].map((point) => {
    return vector((axis) => Math.round((point[axis] - pyramid.center[axis]) * pyramid.scale));
  });
  const { corners } = await solidHull(pyramid, { ...span, simplex }, options);
  const back = transpose(axes);
  return corners.filter(([, , z]) => z < 0).map(([x, y]) => apply(back, [x, y, 0]));
}

/** The diameter of a ball that fits in the hull, about its centre of mass: it is nowhere thinner. */
export function innerDiameter({ faces, vertices: [start] }: Hull): number {
  let [moment, mass]: [Vector, number] = [[0, 0, 0], 0];
  for (const { vertices } of faces) {
    const [a, b, c] = vertices.map(({ at }) => mix(1, at, -1, start));
    const volume = Math.abs(dot(a, cross(b, c)));
    moment = vector((axis) => moment[axis] + (volume * (a[axis] + b[axis] + c[axis])) / 4);
    mass += volume;
  }
  const [x, y, z] = mix(1, start, 1 / mass, moment);
  return 2 * Math.max(0, faces.reduce((least, face) => Math.min(least, -face.heightOf(x, y, z)), Infinity) || 0);
}

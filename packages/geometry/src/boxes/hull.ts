import type { ComputeOptions } from "@scatterkit/kernel";
import { transformPoints } from "../rotations/similarity.ts";
import type { Matrix3, Vector } from "../types.ts";
import { apply, cross, dot, mix, transpose, vector } from "../vector.ts";
import { quickhull } from "./quickhull.ts";
import { Samples, type Span } from "./samples.ts";
import { HEIGHT_ERROR, type Surface } from "./surface.ts";

/** A convex hull with a volume, in the units of its samples. */
export interface Hull {
  readonly surface: Surface;
  /** The live faces of the surface. */
  readonly faces: readonly number[];
  readonly vertices: readonly Vector[];
  /** Those that share an edge with vertex i are `links` from `linkSplits[i]` up to `linkSplits[i + 1]`. */
  readonly links: Int32Array;
  readonly linkSplits: readonly number[];
  /** The vertices that stand out, and do not merely lie on a face or an edge. */
  readonly corners: readonly Vector[];
}

export async function solidHull(samples: Samples, { simplex }: Span, options: ComputeOptions): Promise<Hull> {
  const surface = await quickhull(samples, simplex, options);
  const faces = surface.liveFaces();
  const faceAt = new Int32Array(surface.vertices.length).fill(-1);
  for (const face of faces) for (let edge = 0; edge < 3; edge++) faceAt[surface.corners[3 * face + edge]] = face;
  const kept = [...faceAt.keys()].filter((vertex) => faceAt[vertex] >= 0);
  const numbers = new Int32Array(faceAt.length);
  for (let i = 0; i < kept.length; i++) numbers[kept[i]] = i;
  const vertices = kept.map((vertex) => surface.vertices[vertex]);
  const links = new Int32Array(3 * faces.length);
  const linkSplits = [0];
  const corners: Vector[] = [];
  for (const vertex of kept) {
    const start = linkSplits[linkSplits.length - 1];
    const outward: [number, number, number] = [0, 0, 0];
    let end = start;
    for (let face = faceAt[vertex]; end === start || face !== faceAt[vertex]; ) {
      const edge = surface.corners.indexOf(vertex, 3 * face);
      links[end++] = numbers[surface.corners[3 * face + ((edge + 1) % 3)]];
      for (let axis = 0; axis < 3; axis++) outward[axis] += surface.planes[4 * face + axis];
      face = surface.neighbors[edge];
    }
    linkSplits.push(end);
    // Along the sum of its faces' normals a true corner rises above all its neighbours; no other vertex does.
    let rival = Number.NEGATIVE_INFINITY;
    for (let link = start; link < end; link++) rival = Math.max(rival, dot(outward, vertices[links[link]]));
    const rise = (dot(outward, surface.vertices[vertex]) - rival) / Math.sqrt(dot(outward, outward));
    if (rise > samples.noise / 2) corners.push(surface.vertices[vertex]);
  }
  return { surface, faces, vertices, links, linkSplits, corners: corners.length >= 4 ? corners : vertices };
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
export function innerDiameter({ surface, faces, vertices: [start] }: Hull): number {
  const moment: [number, number, number] = [0, 0, 0];
  let mass = 0;
  for (const face of faces) {
    const [a, b, c] = surface.cornersOf(face).map((corner) => mix(1, corner, -1, start));
    const volume = Math.abs(dot(a, cross(b, c)));
    for (let axis = 0; axis < 3; axis++) moment[axis] += (volume * (a[axis] + b[axis] + c[axis])) / 4;
    mass += volume;
  }
  const [x, y, z] = mix(1, start, 1 / mass, moment);
  const radius = faces.reduce((least, face) => Math.min(least, -surface.heightOver(face, x, y, z)), Infinity);
  return radius > HEIGHT_ERROR ? 2 * radius : HEIGHT_ERROR;
}

// Rays along +x that start on a mesh, and how many of its triangles they cross.
import type { TriangleMesh } from "../types.ts";

/** Barycentric weights of a ray's start. They are irrational, so that on a lattice it meets no edge. */
const START = [1 / Math.PI, 1 / Math.E, 1 - 1 / Math.PI - 1 / Math.E];

export interface Ray {
  /** The one that it starts on. */
  readonly triangle: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  crossings: number;
  /** It starts where two surfaces touch. */
  isTied: boolean;
}

export function rayFrom({ vertices, triangles }: TriangleMesh, triangle: number): Ray {
  const at = (axis: number): number =>
    START.reduce((sum, weight, corner) => sum + weight * vertices[3 * triangles[3 * triangle + corner] + axis], 0);
  return { triangle, x: at(0), y: at(1), z: at(2), crossings: 0, isTied: false };
}

/** Rays of neighbouring y, in order of z. */
interface Strip {
  readonly rays: readonly Ray[];
  readonly ys: Float64Array;
  readonly zs: Float64Array;
  readonly lowY: number;
  readonly highY: number;
}

/** About √n strips of √n rays, in order of y, so that a triangle finds those in its shadow however they cluster. */
function toStrips(all: readonly Ray[]): Strip[] {
  const sorted = all.toSorted((p, q) => p.y - q.y);
  const size = Math.ceil(Math.sqrt(all.length + 1));
  return Array.from({ length: Math.ceil(all.length / size) }, (_, i) => {
    const rays = sorted.slice(i * size, (i + 1) * size);
    const [lowY, highY] = [rays[0].y, rays[rays.length - 1].y];
    rays.sort((p, q) => p.z - q.z);
    const [ys, zs] = [new Float64Array(rays.map(({ y }) => y)), new Float64Array(rays.map(({ z }) => z))];
    return { rays, ys, zs, lowY, highY };
  });
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let first = 0;
  for (let end = sorted.length; first < end; ) {
    const middle = (first + end) >> 1;
    if (sorted[middle] < value) first = middle + 1;
    else end = middle;
  }
  return first;
}

/** Twice the signed area that an edge spans with a point, as seen along x. p and q are offsets in `vertices`. */
function span(vertices: Float64Array, p: number, q: number, y: number, z: number): number {
  return (vertices[p + 1] - y) * (vertices[q + 2] - z) - (vertices[p + 2] - z) * (vertices[q + 1] - y);
}

/** Sets `crossings` and `isTied` of each ray. Surfaces nearer than `touching` along x are in one place. */
export function countCrossings({ vertices, triangles }: TriangleMesh, allRays: readonly Ray[], touching: number): void {
  const strips = toStrips(allRays);
  const tops = Float64Array.from(strips, ({ highY }) => highY);
  for (let t = 0; t < triangles.length / 3; t++) {
    const a = 3 * triangles[3 * t];
    const b = 3 * triangles[3 * t + 1];
    const c = 3 * triangles[3 * t + 2];
    const lowY = Math.min(vertices[a + 1], vertices[b + 1], vertices[c + 1]);
    const highY = Math.max(vertices[a + 1], vertices[b + 1], vertices[c + 1]);
    const lowZ = Math.min(vertices[a + 2], vertices[b + 2], vertices[c + 2]);
    const highZ = Math.max(vertices[a + 2], vertices[b + 2], vertices[c + 2]);
    for (let s = firstAtLeast(tops, lowY); s < strips.length && strips[s].lowY <= highY; s++) {
      const { rays, ys, zs } = strips[s];
      for (let i = firstAtLeast(zs, lowZ); i < zs.length && zs[i] <= highZ; i++) {
        const u = span(vertices, b, c, ys[i], zs[i]);
        const v = span(vertices, c, a, ys[i], zs[i]);
        const w = span(vertices, a, b, ys[i], zs[i]);
        const isInside = (u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0);
        if (!isInside || rays[i].triangle === t) continue;
        const ray = rays[i];
        const ahead = (u * vertices[a] + v * vertices[b] + w * vertices[c]) / (u + v + w) - ray.x;
        const isTied = Math.abs(ahead) <= touching;
        // Of two triangles in one place the later counts as ahead, so that they cancel.
        if (isTied ? t > ray.triangle : ahead > 0) ray.crossings++;
        ray.isTied ||= isTied;
      }
    }
  }
}

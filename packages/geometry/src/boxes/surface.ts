// The faces of a growing hull. Its vertices are whole numbers within ±2^51, so every test of sides can be made exact.
import type { Vector } from "../types.ts";

/** Rounding moves a computed height by less than this. */
export const HEIGHT_ERROR = 128;
/** A cross product that is smaller than this share of its terms has lost too many digits. */
const MOST_CANCELLATION = 1 / 32;

function exactDifference(to: Vector, from: Vector): bigint[] {
  return [BigInt(to[0] - from[0]), BigInt(to[1] - from[1]), BigInt(to[2] - from[2])];
}

function exactNormal(a: Vector, b: Vector, c: Vector): bigint[] {
  const u = exactDifference(b, a);
  const v = exactDifference(c, a);
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

/** Faces are rows of flat arrays, since most live only briefly. The row of one that is removed is used again. */
export class Surface {
  readonly vertices: Vector[] = [];
  /** [face][3] vertices, anticlockwise from outside. */
  readonly corners: number[] = [];
  /** [face][3]: entry i is the face across the edge from corner i to the next. */
  readonly neighbors: number[] = [];
  /** [face][4]: the outward unit normal, which is accurate even for a sliver, and the plane's offset along it. */
  readonly planes: number[] = [];
  readonly isLive: boolean[] = [];
  readonly #free: number[] = [];

  addFace(a: number, b: number, c: number): number {
    const face = this.#free.pop() ?? this.isLive.length;
    this.isLive[face] = true;
    this.corners[3 * face] = a;
    this.corners[3 * face + 1] = b;
    this.corners[3 * face + 2] = c;
    for (let edge = 0; edge < 3; edge++) this.neighbors[3 * face + edge] = face;
    this.#setPlane(4 * face, this.vertices[a], this.vertices[b], this.vertices[c]);
    return face;
  }

  /** Frees the row of a face that is no longer live. */
  release(face: number): void {
    this.#free.push(face);
  }

  #setPlane(at: number, a: Vector, b: Vector, c: Vector): void {
    const { planes } = this;
    let excess = 0;
    for (let axis = 0; axis < 3; axis++) {
      const j = (axis + 1) % 3;
      const k = (axis + 2) % 3;
      const plus = (b[j] - a[j]) * (c[k] - a[k]);
      const minus = (b[k] - a[k]) * (c[j] - a[j]);
      planes[at + axis] = plus - minus;
      excess += Math.abs(plus - minus) - MOST_CANCELLATION * (Math.abs(plus) + Math.abs(minus));
    }
    if (excess < 0) for (const [axis, exact] of exactNormal(a, b, c).entries()) planes[at + axis] = Number(exact);
    const length = Math.sqrt(planes[at] ** 2 + planes[at + 1] ** 2 + planes[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) planes[at + axis] /= length;
    planes[at + 3] = planes[at] * a[0] + planes[at + 1] * a[1] + planes[at + 2] * a[2];
  }

  heightOver(face: number, x: number, y: number, z: number): number {
    const { planes } = this;
    return planes[4 * face] * x + planes[4 * face + 1] * y + planes[4 * face + 2] * z - planes[4 * face + 3];
  }

  /** Exact: whether a point of whole numbers is strictly above a face. */
  isSeenFrom(face: number, point: Vector): boolean {
    const height = this.heightOver(face, point[0], point[1], point[2]);
    if (Math.abs(height) > HEIGHT_ERROR) return height > 0;
    const [a, b, c] = this.cornersOf(face);
    const normal = exactNormal(a, b, c);
    const way = exactDifference(point, a);
    return normal[0] * way[0] + normal[1] * way[1] + normal[2] * way[2] > 0n;
  }

  cornersOf(face: number): Vector[] {
    const { vertices, corners } = this;
    return [vertices[corners[3 * face]], vertices[corners[3 * face + 1]], vertices[corners[3 * face + 2]]];
  }

  normalOf(face: number): Vector {
    return [this.planes[4 * face], this.planes[4 * face + 1], this.planes[4 * face + 2]];
  }

  liveFaces(): number[] {
    return [...this.isLive.keys()].filter((face) => this.isLive[face]);
  }
}

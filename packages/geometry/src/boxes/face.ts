// The faces of a hull. Its vertices are whole numbers within ±2^51, so that every test of sides can be made exact.
import type { Vector } from "../types.ts";

/** Rounding moves a computed height by less than this. */
export const HEIGHT_ERROR = 128;
/** A cross product that is smaller than this share of its terms has lost too many digits. */
const MOST_CANCELLATION = 1 / 16;

export interface Vertex {
  readonly at: Vector;
  /** Its number in the finished hull, or -1. */
  number: number;
  /** The newest face whose first edge starts here. */
  opens?: Face;
}

function exactDifference(to: Vector, from: Vector): bigint[] {
  return to.map((value, axis) => BigInt(value - from[axis]));
}

function exactNormal(a: Vector, b: Vector, c: Vector): bigint[] {
  const [u, v] = [exactDifference(b, a), exactDifference(c, a)];
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

export class Face {
  /** Anticlockwise from outside. */
  readonly vertices: readonly [Vertex, Vertex, Vertex];
  /** Entry i lies across the edge from vertex i to the next. */
  readonly neighbors: Face[] = [this, this, this];
  /** The outward unit normal, which is accurate even for a sliver. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly offset: number;
  /** The first of a linked list of points above the face, and the highest of them; -1 if there are none. */
  firstPoint = -1;
  topPoint = -1;
  topHeight = Number.NEGATIVE_INFINITY;
  isBuried = false;

  constructor(first: Vertex, second: Vertex, third: Vertex) {
    this.vertices = [first, second, third];
    const a = first.at;
    const b = second.at;
    const c = third.at;
    let x = 0;
    let y = 0;
    let z = 0;
    let terms = 0;
    for (let axis = 0; axis < 3; axis++) {
      const j = (axis + 1) % 3;
      const k = (axis + 2) % 3;
      const plus = (b[j] - a[j]) * (c[k] - a[k]);
      const minus = (b[k] - a[k]) * (c[j] - a[j]);
      terms += Math.abs(plus) + Math.abs(minus);
      x = y;
      y = z;
      z = plus - minus;
    }
    if (Math.abs(x) + Math.abs(y) + Math.abs(z) < MOST_CANCELLATION * terms)
      [x, y, z] = exactNormal(a, b, c).map(Number);
    const length = Math.sqrt(x * x + y * y + z * z);
    this.x = x / length;
    this.y = y / length;
    this.z = z / length;
    this.offset = this.x * a[0] + this.y * a[1] + this.z * a[2];
  }

  heightOf(x: number, y: number, z: number): number {
    return this.x * x + this.y * y + this.z * z - this.offset;
  }

  /** Exact: whether a point of whole numbers is strictly above the face. */
  isSeenFrom(point: Vector): boolean {
    const height = this.heightOf(point[0], point[1], point[2]);
    if (Math.abs(height) > HEIGHT_ERROR) return height > 0;
    const [a, b, c] = this.vertices.map(({ at }) => at);
    const [normal, way] = [exactNormal(a, b, c), exactDifference(point, a)];
    return normal[0] * way[0] + normal[1] * way[1] + normal[2] * way[2] > 0n;
  }
}

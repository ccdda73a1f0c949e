import type { Vector } from "../types.ts";
import { boundsOf, cross, IDENTITY, mix, normalize, vector } from "../vector.ts";
import { HEIGHT_ERROR } from "./surface.ts";

/** Points are on a line, or in a plane, if they stray from it by less than this share of their spread within it. */
const THINNEST_PLANE = 1e-12;
const THINNEST_SOLID = 1e-9;

/** Up to four points that span all the others, and axes that follow them: along the line, in the plane, and normal. */
export interface Span {
  readonly dimension: 0 | 1 | 2 | 3;
  readonly simplex: readonly Vector[];
  readonly axes: readonly Vector[];
}

/** A unit vector at right angles to `u`, as near to a coordinate axis as can be. */
export function perpendicular(u: Vector): Vector {
  const sizes = u.map(Math.abs);
  const axis = sizes.indexOf(Math.min(...sizes));
  return normalize(mix(1, IDENTITY[axis], -u[axis], u));
}

/** Points as seen from their middle, in units so small that rounding to whole ones costs only their last bit. */
export class Samples {
  readonly points: Float64Array;
  readonly count: number;
  readonly center: Vector;
  /** Units in a metre: a power of two. */
  readonly scale: number;
  /** In units. Differences below this may be due to the rounding of the given coordinates. */
  readonly noise: number;

  /** There must be a point. `leastNoise` is that of the coordinates, if they were computed from others. */
  constructor(points: Float64Array, leastNoise = 0) {
    const { min, max } = boundsOf(points);
    const half = Math.max(...mix(0.5, max, -0.5, min));
    const furthest = Math.max(...max.map(Math.abs), ...min.map(Math.abs));
    this.points = points;
    this.count = points.length / 3;
    this.center = mix(0.5, min, 0.5, max);
    this.scale = half === 0 ? 1 : 2 ** Math.min(1023, 50 - Math.floor(Math.log2(half)));
    this.noise = 2 * HEIGHT_ERROR + (4 * Number.EPSILON * furthest + leastNoise) * this.scale;
  }

  coordinate(point: number, axis: number): number {
    return (this.points[3 * point + axis] - this.center[axis]) * this.scale;
  }

  rounded(point: number): Vector {
    return vector((axis) => Math.round(this.coordinate(point, axis)));
  }

  /** The point furthest from `from`, with distance measured along `axes` only. */
  #furthest(from: Vector, axes: readonly Vector[]): { at: Vector; distance: number } {
    const rows = Float64Array.from(axes.flat());
    const [fromX, fromY, fromZ] = from;
    let [best, bestSquare] = [0, 0];
    for (let point = 0; point < this.count; point++) {
      const x = this.coordinate(point, 0) - fromX;
      const y = this.coordinate(point, 1) - fromY;
      const z = this.coordinate(point, 2) - fromZ;
      let square = 0;
      for (let at = 0; at < rows.length; at += 3) {
        const along = rows[at] * x + rows[at + 1] * y + rows[at + 2] * z;
        square += along * along;
      }
      if (square <= bestSquare) continue;
      best = point;
      bestSquare = square;
    }
    return { at: this.rounded(best), distance: Math.sqrt(bestSquare) };
  }

  span(): Span {
    const { at: a } = this.#furthest([0, 0, 0], IDENTITY);
    const { at: b, distance: length } = this.#furthest(a, IDENTITY);
    if (length <= this.noise) return { dimension: 0, simplex: [a], axes: IDENTITY };
    const along = normalize(mix(1, b, -1, a));
    const across = [perpendicular(along), cross(along, perpendicular(along))];
    const { at: c, distance: width } = this.#furthest(a, across);
    if (width <= 4 * this.noise + THINNEST_PLANE * length) {
      return { dimension: 1, simplex: [a, b], axes: [along, ...across] };
    }
    // Crossing twice keeps the axes at right angles, however thin the triangle is.
    const side = normalize(cross(cross(along, mix(1, c, -1, a)), along));
    const axes = [along, side, cross(along, side)];
    const { at: d, distance: height } = this.#furthest(a, [axes[2]]);
    if (height <= 4 * this.noise + THINNEST_SOLID * width) return { dimension: 2, simplex: [a, b, c], axes };
    return { dimension: 3, simplex: [a, b, c, d], axes };
  }
}

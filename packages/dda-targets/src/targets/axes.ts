import { cross, dot, mix, normalize, type Vector, vector } from "../vector.ts";
import type { Axes } from "./layout.ts";

const X: Vector = [1, 0, 0];
const Y: Vector = [0, 1, 0];
const Z: Vector = [0, 0, 1];

/** What the last parameter of DDSCAT's periodic directives stands for, from 1 to 6. */
export const CODED_AXES: readonly Axes[] = [
  [X, Y],
  [X, Z],
  [Y, X],
  [Y, Z],
  [Z, X],
  [Z, Y],
];

/** The axes of a cylinder that lies along x, y or z. */
export const CYLINDER_AXES: readonly Axes[] = [CODED_AXES[0], CODED_AXES[3], CODED_AXES[4]];

/** Exactly orthonormal axes from ones that were printed with few digits; nothing if they are not at right angles. */
export function orthonormal(first: Vector, second: Vector): Axes | undefined {
  const [a1, a2] = [normalize(first), normalize(second)];
  const cosine = dot(a1, a2);
  return Math.abs(cosine) < 0.01 ? [a1, normalize(mix(1, a2, -cosine, a1))] : undefined;
}

/** The sum of r rᵀ about the centroid, by rows. */
function secondMoments(sites: Int32Array): Vector[] {
  const sums = new Float64Array(3);
  const products = new Float64Array(9);
  for (let at = 0; at < sites.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      sums[i] += sites[at + i];
      for (let j = 0; j < 3; j++) products[3 * i + j] += sites[at + i] * sites[at + j];
    }
  }
  return [0, 1, 2].map((i) => vector((j) => products[3 * i + j] - (sums[i] * sums[j] * 3) / sites.length));
}

/** The axes of the largest and the middle moment of inertia, signed as in DDSCAT: a1 towards +x, a2 towards +y. */
export function principalAxes(sites: Int32Array): Axes {
  const moments = secondMoments(sites);
  const form = (a: Vector, b: Vector): number =>
    dot(
      a,
      vector((i) => dot(moments[i], b)),
    );
  // Jacobi's method: turn each pair of axes until its product of inertia vanishes. It converges quadratically.
  const axes = [X, Y, Z];
  for (let turn = 0; turn < 30; turn++) {
    const [i, j] = [turn % 3, (turn + 1) % 3];
    const [a, b] = [axes[i], axes[j]];
    // The smaller of the two angles that would do, or the axes would keep changing places.
    const angle = Math.atan((2 * form(a, b)) / (form(a, a) - form(b, b))) / 2 || 0;
    axes[i] = mix(Math.cos(angle), a, Math.sin(angle), b);
    axes[j] = cross(axes[(turn + 2) % 3], axes[i]);
  }
  // The moment of inertia is largest about the axis along which the body is thinnest.
  const [a1, a2] = axes.sort((a, b) => form(a, a) - form(b, b));
  const towards = (axis: Vector, i: number): Vector => (axis[i] < 0 ? vector((j) => -axis[j]) : axis);
  return [towards(a1, 0), towards(a2, 1)];
}

// The polarisability of a body of revolution in a static field along its axis, by boundary elements: rings of surface
// charge q with q/area = 2 (ε − 1)/(ε + 1) × the mean normal field. It shares nothing with the dipole solver.
import { Complex } from "../../packages/kernel/dist/index.js";

/** K and E of the parameter m, given 1 − m, by the arithmetic-geometric mean. */
function ellipticIntegrals(complement) {
  let [a, b, sum] = [1, Math.sqrt(complement), (1 - complement) / 2];
  for (let weight = 1; a - b > 1e-15 * a; weight *= 2) {
    sum += weight * ((a - b) / 2) ** 2;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  }
  const K = Math.PI / (2 * a);
  return { K, E: K * (1 - sum) };
}

/** The normal field at one ring of a unit charge on another. */
function normalField(at, from) {
  const dz = at.z - from.z;
  const [far, near] = [(at.r + from.r) ** 2 + dz ** 2, (at.r - from.r) ** 2 + dz ** 2];
  const { K, E } = ellipticIntegrals(near / far);
  const radial = (K - ((from.r ** 2 - at.r ** 2 + dz ** 2) * E) / near) / at.r;
  return (at.nr * radial + (at.nz * 2 * dz * E) / near) / (4 * Math.PI ** 2 * Math.sqrt(far));
}

/** `arcs` map t from 0 to 1 to [r, z], from the top of the axis to its bottom. Rings crowd towards each arc's ends. */
function ringsOf(arcs, perArc) {
  const graded = (t) => t ** 3 / (t ** 3 + (1 - t) ** 3);
  return arcs.flatMap((arc) =>
    Array.from({ length: perArc }, (_, i) => {
      const [before, [r, z], after] = [0.49, 0.5, 0.51].map((part) => arc(graded((i + part) / perArc)));
      const [dr, dz] = [after[0] - before[0], after[1] - before[1]];
      const step = Math.hypot(dr, dz);
      return { r, z, nr: -dz / step, nz: dr / step, area: (2 * Math.PI * r * step) / 0.02 };
    }),
  );
}

/** Gaussian elimination on rows of [re, im] pairs, whose last pair is the right-hand side. */
function solve(rows) {
  const n = rows.length;
  const entry = (row, column) => new Complex(rows[row][2 * column], rows[row][2 * column + 1]);
  for (let pivot = 0; pivot < n; pivot++) {
    for (let row = 0; row < n; row++) {
      if (row === pivot) continue;
      const { re, im } = entry(row, pivot).div(entry(pivot, pivot));
      const [source, target] = [rows[pivot], rows[row]];
      for (let at = 2 * pivot; at < target.length; at += 2) {
        target[at] -= re * source[at] - im * source[at + 1];
        target[at + 1] -= re * source[at + 1] + im * source[at];
      }
    }
  }
  return rows.map((_, row) => entry(row, n).div(entry(row, row)));
}

/** The dipole moment over ε₀E, a volume, for the relative permittivity `epsilon`. */
export function polarizability(arcs, epsilon, perArc) {
  const rings = ringsOf(arcs, perArc);
  const flux = rings.map((at) => rings.map((from) => (at === from ? 0 : at.area * normalField(at, from))));
  // By Gauss's law, half the flux of a charge on the surface passes through it. That fixes the singular diagonal.
  for (const j of rings.keys()) flux[j][j] = 0.5 - flux.reduce((sum, row) => sum + row[j], 0);
  const own = epsilon.add(1).div(epsilon.sub(1).mul(2));
  const charges = solve(
    rings.map(({ area, nz }, i) =>
      Float64Array.from([
        ...flux[i].flatMap((value, j) => (i === j ? [own.re - value, own.im] : [-value, 0])),
        area * nz,
        0,
      ]),
    ),
  );
  return charges.reduce((moment, charge, i) => moment.add(charge.mul(rings[i].z)), Complex.ZERO);
}

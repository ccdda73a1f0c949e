// The short-range part of Ewald's sum: the screened fields of nearby replicas.
import { faddeeva } from "@scatterkit/numerics";
import { DECAY, type Ewald, type TensorField } from "./ewald.ts";

/** Rows of the table in a distance of 1/E. Cubics through them err by at most 3e-8 of the unscreened field. */
const ROWS_PER_UNIT = 384;
/** A separation this close to a lattice vector is that vector, but for rounding. */
const COINCIDENT = 1e-9;

/**
 * [row][r³a, r³b] of the screened tensor a I + b R Rᵀ/r² = (k² + ∇∇) F/r, where F = Re(e^(ikr) erfc(rE + ik/2E)).
 * Both are real and smooth, so a table stands in for millions of error functions.
 */
function screenedTable({ k, split }: Ewald, rows: number): Float64Array {
  const kappa = k / (2 * split);
  const table = new Float64Array(2 * rows);
  const w = new Float64Array(2);
  for (let row = 0; row < rows; row++) {
    const s = row / ROWS_PER_UNIT;
    const u = 2 * kappa * s;
    const gaussian = Math.exp(kappa * kappa - s * s);
    const edge = (2 / Math.sqrt(Math.PI)) * s * gaussian;
    faddeeva(-kappa, s, w);
    // F, r F' and r² F''.
    const value = gaussian * w[0];
    const slope = -u * gaussian * w[1] - edge;
    const curvature = -u * u * value + 2 * s * s * edge;
    table[2 * row] = (u * u - 1) * value + slope;
    table[2 * row + 1] = curvature - 3 * slope + 3 * value;
  }
  return table;
}

/** The diffraction orders include the smooth part of a dipole's own field. This, times I, takes it out again. */
function selfTerm({ k, split }: Ewald): readonly [re: number, im: number] {
  const kappa = k / (2 * split);
  const w = new Float64Array(2);
  faddeeva(kappa, 0, w);
  const radiation = (2 / 3) * k ** 3;
  const near = ((4 * split) / (3 * Math.sqrt(Math.PI))) * (split * split - k * k);
  return [Math.exp(kappa * kappa) * (radiation * w[1] + near), -radiation];
}

/** [replica][y, z, cos, sin]: the lattice vectors within `cutoff` of the central cell, with their Bloch phases. */
function nearbyReplicas({ bloch, period }: Ewald, cutoff: number): Float64Array {
  const [rows, columns] = period.map((length) => (length ? Math.floor(cutoff / length + 0.5) : 0));
  const gap = (cells: number, length: number): number => Math.max(0, Math.abs(cells) - 0.5) * length;
  const replicas: number[] = [];
  for (let m = -rows; m <= rows; m++) {
    for (let n = -columns; n <= columns; n++) {
      const [y, z] = [m * period[0], n * period[1]];
      const phase = bloch[0] * y + bloch[1] * z;
      if (Math.hypot(gap(m, period[0]), gap(n, period[1])) < cutoff)
        replicas.push(y, z, Math.cos(phase), Math.sin(phase));
    }
  }
  return Float64Array.from(replicas);
}

/** Adds the screened replicas, and the self term where the separation is a lattice vector. */
export function replicaSum(ewald: Ewald): TensorField {
  const { k, split } = ewald;
  const [periodY, periodZ] = ewald.period;
  const [blochY, blochZ] = ewald.bloch;
  const cutoff = Math.sqrt(DECAY + (k / (2 * split)) ** 2) / split;
  const table = screenedTable(ewald, Math.ceil(cutoff * split * ROWS_PER_UNIT) + 3);
  const [selfRe, selfIm] = selfTerm(ewald);
  const replicas = nearbyReplicas(ewald, cutoff);
  const sum = new Float64Array(12);

  return (x, y, z, out, at) => {
    if (Math.abs(x) >= cutoff) return;
    // The sum is taken in the central cell, and moved back by Bloch's phase.
    const shiftY = periodY && periodY * Math.round(y / periodY);
    const shiftZ = periodZ && periodZ * Math.round(z / periodZ);
    for (let i = 0; i < 12; i++) sum[i] = 0;
    for (let p = 0; p < replicas.length; p += 4) {
      const dy = y - shiftY - replicas[p];
      const dz = z - shiftZ - replicas[p + 1];
      const square = x * x + dy * dy + dz * dz;
      if (square >= cutoff * cutoff) continue;
      const r = Math.sqrt(square);
      if (r < COINCIDENT) {
        for (const diagonal of [0, 6, 10]) {
          sum[diagonal] += selfRe;
          sum[diagonal + 1] += selfIm;
        }
        continue;
      }
      // Lagrange's cubic through the rows row − 1 to row + 2.
      const place = r * split * ROWS_PER_UNIT;
      const row = Math.max(1, Math.floor(place)) | 0;
      const t = place - row;
      const outer = (t * (t - 1)) / 6;
      const inner = ((t + 1) * (t - 2)) / 2;
      const i = 2 * row;
      const inverse = 1 / square;
      const scale = inverse * inverse * r;
      const a =
        scale *
        (outer * ((t + 1) * table[i + 4] - (t - 2) * table[i - 2]) + inner * ((t - 1) * table[i] - t * table[i + 2]));
      const b =
        scale *
        inverse *
        (outer * ((t + 1) * table[i + 5] - (t - 2) * table[i - 1]) +
          inner * ((t - 1) * table[i + 1] - t * table[i + 3]));
      for (let part = 0; part < 2; part++) {
        const phasedA = a * replicas[p + 2 + part];
        const phasedB = b * replicas[p + 2 + part];
        sum[part] += phasedA + phasedB * x * x;
        sum[part + 2] += phasedB * x * dy;
        sum[part + 4] += phasedB * x * dz;
        sum[part + 6] += phasedA + phasedB * dy * dy;
        sum[part + 8] += phasedB * dy * dz;
        sum[part + 10] += phasedA + phasedB * dz * dz;
      }
    }
    const cos = Math.cos(blochY * shiftY + blochZ * shiftZ);
    const sin = Math.sin(blochY * shiftY + blochZ * shiftZ);
    for (let i = 0; i < 12; i += 2) {
      out[at + i] += sum[i] * cos - sum[i + 1] * sin;
      out[at + i + 1] += sum[i] * sin + sum[i + 1] * cos;
    }
  };
}

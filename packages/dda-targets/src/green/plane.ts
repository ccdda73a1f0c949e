// The periodic Green tensor of a lattice that fills the y-z plane.
import { faddeeva } from "@scatterkit/numerics";
import { DECAY, decaySquared, type Ewald, orderWavenumbers, phaseCache, rowCache, type TensorField } from "./ewald.ts";
import { replicaSum } from "./replicas.ts";

interface Orders {
  /** For each qy: the index of the first qz that counts, and how many do. */
  readonly first: Int32Array;
  readonly count: Int32Array;
  /** γ² of each of those orders, qz fastest. */
  readonly decays: Float64Array;
}

function ordersWithinCutoff(ewald: Ewald, alongY: Float64Array, alongZ: Float64Array): Orders {
  const [first, count] = [new Int32Array(alongY.length), new Int32Array(alongY.length)];
  const decays: number[] = [];
  for (const [m, qy] of alongY.entries()) {
    for (const [n, qz] of alongZ.entries()) {
      const decay = decaySquared(ewald, qy, qz);
      if (decay > 4 * DECAY * ewald.split ** 2) continue;
      if (count[m]++ === 0) first[m] = n;
      decays.push(decay);
    }
  }
  return { first, count, decays: Float64Array.from(decays) };
}

/**
 * Makes the function that writes [order][S, S', S''] × [re, im] at a height x, where S = (π/A)(h(x) + h(−x))/γ and
 * h(x) = e^(γx) erfc(γ/2E + xE). An open order has γ = −i √(k² − q²).
 */
function heightProfiles({ split, period }: Ewald, decays: Float64Array) {
  const scale = Math.PI / (period[0] * period[1]);
  const [rising, falling] = [new Float64Array(2), new Float64Array(2)];

  // Through the Faddeeva function, since the two factors of h overflow and vanish.
  function h(x: number, gammaRe: number, gammaIm: number, gaussian: number, out: Float64Array): void {
    const re = gammaRe / (2 * split) + x * split;
    const sign = re < 0 ? -1 : 1;
    faddeeva((-sign * gammaIm) / (2 * split), sign * re, out);
    const wave = re < 0 ? 2 * Math.exp(gammaRe * x) : 0;
    out[0] = sign * gaussian * out[0] + wave * Math.cos(gammaIm * x);
    out[1] = sign * gaussian * out[1] + wave * Math.sin(gammaIm * x);
  }

  return (x: number, data: Float64Array, start: number): void => {
    for (let order = 0, i = start; order < decays.length; order++, i += 6) {
      const decay = decays[order];
      const gammaRe = Math.sqrt(Math.max(decay, 0));
      const gammaIm = -Math.sqrt(Math.max(-decay, 0));
      const gaussian = Math.exp(-decay / (4 * split * split) - (x * split) ** 2);
      h(x, gammaRe, gammaIm, gaussian, rising);
      h(-x, gammaRe, gammaIm, gaussian, falling);
      const sumRe = scale * (rising[0] + falling[0]);
      const sumIm = scale * (rising[1] + falling[1]);
      data[i] = (sumRe * gammaRe + sumIm * gammaIm) / Math.abs(decay);
      data[i + 1] = (sumIm * gammaRe - sumRe * gammaIm) / Math.abs(decay);
      data[i + 2] = scale * (rising[0] - falling[0]);
      data[i + 3] = scale * (rising[1] - falling[1]);
      data[i + 4] = decay * data[i] - (4 * split * scale * gaussian) / Math.sqrt(Math.PI);
      data[i + 5] = decay * data[i + 1];
    }
  };
}

/** The replicas, plus (k² + ∇∇) of S(x) exp(i q·R) for each diffraction order q. */
export function planeGreen(ewald: Ewald): TensorField {
  const { k, reach } = ewald;
  const [alongY, alongZ] = orderWavenumbers(ewald);
  const { first, count, decays } = ordersWithinCutoff(ewald, alongY, alongZ);
  const profiles = rowCache(2 * reach + 2, 6 * decays.length, heightProfiles(ewald, decays));
  const [phasesY, phasesZ] = [phaseCache(alongY, reach), phaseCache(alongZ, reach)];
  const addReplicas = replicaSum(ewald);
  const { data } = profiles;

  return (x, y, z, out, at) => {
    let i = profiles.find(x);
    const startY = phasesY.find(y);
    const startZ = phasesZ.find(z);
    for (let j = 0; j < 12; j++) out[at + j] = 0;
    for (let m = 0; m < alongY.length; m++) {
      const qy = alongY[m];
      const cosY = phasesY.data[startY + 2 * m];
      const sinY = phasesY.data[startY + 2 * m + 1];
      for (let n = first[m]; n < first[m] + count[m]; n++, i += 6) {
        const qz = alongZ[n];
        const cosZ = phasesZ.data[startZ + 2 * n];
        const sinZ = phasesZ.data[startZ + 2 * n + 1];
        const cos = cosY * cosZ - sinY * sinZ;
        const sin = sinY * cosZ + cosY * sinZ;
        const valueRe = data[i] * cos - data[i + 1] * sin;
        const valueIm = data[i] * sin + data[i + 1] * cos;
        const slopeRe = data[i + 2] * cos - data[i + 3] * sin;
        const slopeIm = data[i + 2] * sin + data[i + 3] * cos;
        out[at] += k * k * valueRe + data[i + 4] * cos - data[i + 5] * sin;
        out[at + 1] += k * k * valueIm + data[i + 4] * sin + data[i + 5] * cos;
        out[at + 2] -= qy * slopeIm;
        out[at + 3] += qy * slopeRe;
        out[at + 4] -= qz * slopeIm;
        out[at + 5] += qz * slopeRe;
        out[at + 6] += (k * k - qy * qy) * valueRe;
        out[at + 7] += (k * k - qy * qy) * valueIm;
        out[at + 8] -= qy * qz * valueRe;
        out[at + 9] -= qy * qz * valueIm;
        out[at + 10] += (k * k - qz * qz) * valueRe;
        out[at + 11] += (k * k - qz * qz) * valueIm;
      }
    }
    addReplicas(x, y, z, out, at);
  };
}

// The periodic Green tensor of a lattice along y or z.
//
// Order q contributes (k² + ∇∇) of Φ(ρ) exp(iqs)/P, at the place s along the axis and the distance ρ from it. Far from
// the axis, Φ = 2 K₀(γρ) is a cylindrical wave and the orders converge by themselves. Near it they do not, so Ewald's
// split leaves them Φ = Σ (−ρ²E²)ʲ Eⱼ₊₁(γ²/4E²)/j!, and gives the rest to the replicas (Capolino, Wilton and Johnson
// 2007). Neither form slows down as an order nears grazing.
import { besselK01, exponentialIntegral } from "@scatterkit/numerics";
import { DECAY, decaySquared, type Ewald, orderWavenumbers, phaseCache, rowCache, type TensorField } from "./ewald.ts";
import { replicaSum } from "./replicas.ts";

/** From this ρ²E² on, the first order that is left out has γρ > DECAY. Up to it, the series loses two digits. */
const NEAR_AXIS = DECAY / 4;
const SERIES_TERMS = 36;

/** Writes [order][Φ, Φ'/ρ, (Φ'' − Φ'/ρ)/ρ²] × [re, im] for a given ρ². */
type Profiles = (square: number, data: Float64Array, start: number) => void;

function cylindricalWaves(decays: Float64Array): Profiles {
  const bessel = new Float64Array(4);
  return (square, data, start) => {
    const rho = Math.sqrt(square);
    for (let order = 0, i = start; order < decays.length; order++, i += 6) {
      const decay = decays[order];
      // An open order has γ = −i √(k² − q²).
      const re = rho * Math.sqrt(Math.max(decay, 0));
      const im = -rho * Math.sqrt(Math.max(-decay, 0));
      if (re > 2 * DECAY) bessel.fill(0);
      else besselK01(re, im, bessel);
      data[i] = 2 * bessel[0];
      data[i + 1] = 2 * bessel[1];
      data[i + 2] = (-2 * (re * bessel[2] - im * bessel[3])) / square;
      data[i + 3] = (-2 * (re * bessel[3] + im * bessel[2])) / square;
      data[i + 4] = (decay * data[i] - 2 * data[i + 2]) / square;
      data[i + 5] = (decay * data[i + 1] - 2 * data[i + 3]) / square;
    }
  };
}

/** [j][re, im] of the exponential integrals Eⱼ₊₁(x), from below the cut if x < 0, as outgoing waves need. */
function exponentialIntegrals(x: number): Float64Array {
  const values = new Float64Array(2 * (SERIES_TERMS + 2));
  exponentialIntegral(x, -0, values);
  for (let j = 1; j < SERIES_TERMS + 2; j++) {
    values[2 * j] = (Math.exp(-x) - x * values[2 * j - 2]) / j;
    values[2 * j + 1] = (-x * values[2 * j - 1]) / j;
  }
  return values;
}

function screenedWaves(decays: Float64Array, split: number): Profiles {
  const integrals = Array.from(decays, (decay) => exponentialIntegrals(decay / (4 * split * split)));
  // Each (1/ρ) d/dρ moves the series on by one integral, and brings this factor.
  const derivative = -2 * split * split;
  return (square, data, start) => {
    const argument = -square * split * split;
    for (let order = 0; order < decays.length; order++) {
      for (let slot = 0; slot < 6; slot++) {
        let sum = 0;
        for (let j = SERIES_TERMS - 1; j >= 0; j--) sum = integrals[order][2 * j + slot] + (sum * argument) / (j + 1);
        data[start + 6 * order + slot] = sum * derivative ** (slot >> 1);
      }
    }
  };
}

export function lineGreen(ewald: Ewald): TensorField {
  const { k, split, reach } = ewald;
  const isAlongY = ewald.period[0] > 0;
  const period = ewald.period[isAlongY ? 0 : 1];
  const wavenumbers = orderWavenumbers(ewald)[isAlongY ? 0 : 1];
  const decays = wavenumbers.map((q) => (isAlongY ? decaySquared(ewald, q, 0) : decaySquared(ewald, 0, q)));
  const isNear = (square: number): boolean => square * split * split < NEAR_AXIS;
  const [near, far] = [screenedWaves(decays, split), cylindricalWaves(decays)];
  const profiles = rowCache(reach * reach + 1, 6 * decays.length, (square, data, start) =>
    (isNear(square) ? near : far)(square, data, start),
  );
  const phases = phaseCache(wavenumbers, reach);
  const addReplicas = replicaSum(ewald);
  const { data } = profiles;
  // Where the tensor's elements go, with s along the axis and t the other of y and z.
  const [xs, xt, ss, tt] = isAlongY ? [2, 4, 6, 10] : [4, 2, 10, 6];

  return (x, y, z, out, at) => {
    const t = isAlongY ? z : y;
    const square = x * x + t * t;
    const start = profiles.find(square);
    const startPhase = phases.find(isAlongY ? y : z);
    for (let part = 0; part < 2; part++) {
      let axial = 0;
      let mixed = 0;
      let isotropic = 0;
      let radial = 0;
      for (let order = 0, i = start; order < decays.length; order++, i += 6) {
        // The imaginary part is the real part with the phase turned by −i.
        const cos = phases.data[startPhase + 2 * order + part];
        const sin = part === 0 ? phases.data[startPhase + 2 * order + 1] : -phases.data[startPhase + 2 * order];
        const value = data[i] * cos - data[i + 1] * sin;
        axial -= decays[order] * value;
        mixed -= wavenumbers[order] * (data[i + 2] * sin + data[i + 3] * cos);
        isotropic += k * k * value + data[i + 2] * cos - data[i + 3] * sin;
        radial += data[i + 4] * cos - data[i + 5] * sin;
      }
      out[at + part] = (isotropic + radial * x * x) / period;
      out[at + part + xs] = (mixed * x) / period;
      out[at + part + xt] = (radial * x * t) / period;
      out[at + part + ss] = axial / period;
      out[at + part + 8] = (mixed * t) / period;
      out[at + part + tt] = (isotropic + radial * t * t) / period;
    }
    if (isNear(square)) addReplicas(x, y, z, out, at);
  };
}

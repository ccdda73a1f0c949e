// What the parts of Ewald's sum share. Lengths are in units of the lattice spacing.
import { InputError } from "@scatterkit/kernel";

/** Writes, or adds to, [xx, xy, xz, yy, yz, zz] × [re, im] at `at`, for the separation (x, y, z). */
export type TensorField = (x: number, y: number, z: number, out: Float64Array, at: number) => void;

export interface Ewald {
  readonly k: number;
  /** The incident wave vector along y and z. */
  readonly bloch: readonly [number, number];
  /** Along y and z; 0 means no repetition. */
  readonly period: readonly [number, number];
  /** E: replicas are screened beyond a distance of about 1/E, and diffraction orders carry the rest. */
  readonly split: number;
  readonly reach: number;
}

/** Both sums stop where their Gaussians fall to exp(−DECAY). */
export const DECAY = 23;

/** Every order is a term of every element of the tensor, so more than this would take minutes. */
const MOST_ORDERS = 1e5;
const CACHE_DOUBLES = 2 ** 23;

/** Along y and z, the wavenumbers of the orders that count. An axis that does not repeat has the one value 0. */
export function orderWavenumbers({ k, bloch, period, split }: Ewald): Float64Array[] {
  const largest = Math.sqrt(k * k + 4 * DECAY * split * split);
  const spans = period.map((length, axis) => {
    const first = Math.ceil(((-largest - bloch[axis]) * length) / (2 * Math.PI));
    return { first, count: Math.floor(((largest - bloch[axis]) * length) / (2 * Math.PI)) - first + 1 };
  });
  const orders = spans[0].count * spans[1].count;
  if (orders > MOST_ORDERS) {
    const fault = `the sum over the replicas needs ${orders} diffraction orders, over the limit of ${MOST_ORDERS}`;
    throw new InputError(`${fault}. Shorten the period, or leave it out and treat the particle as isolated.`, "period");
  }
  return spans.map(({ first, count }, axis) =>
    new Float64Array(count).map((_, i) =>
      period[axis] ? bloch[axis] + (2 * Math.PI * (first + i)) / period[axis] : 0,
    ),
  );
}

/** γ² = q² − k² of the order with the wave vector (qy, qz). Refuses one that grazes, where the sum diverges. */
export function decaySquared({ k, bloch, period }: Ewald, qy: number, qz: number): number {
  const q = Math.sqrt(qy * qy + qz * qz);
  if (Math.abs(q - k) > 1e-9 * k) return (q - k) * (q + k);
  const order = [qy, qz].flatMap((along, axis) =>
    period[axis] ? Math.round(((along - bloch[axis]) * period[axis]) / (2 * Math.PI)) : [],
  );
  if (order.every((m) => m === 0))
    throw new InputError(
      "the light grazes the periodic target, so it never crosses it. Tilt it a little.",
      "orientation",
    );
  const fault = `the diffraction order (${order.join(", ")}) grazes the periodic target (a Rayleigh anomaly)`;
  throw new InputError(`${fault}, where the field diverges. Move the wavelength by 0.01% or more.`, "wavelength");
}

/** Rows of numbers that depend on one number, kept in `data`. */
export interface RowCache {
  readonly data: Float64Array;
  /** Where the row of `key` starts. It stays there until the next call. */
  find(key: number): number;
}

/** Keeps a row for each of `span` consecutive whole parts of the key, as far as memory allows. */
export function rowCache(
  span: number,
  length: number,
  fill: (key: number, data: Float64Array, start: number) => void,
): RowCache {
  const room = Math.max(1, Math.min(span, CACHE_DOUBLES / length / 2));
  const slots = 2 ** Math.ceil(Math.log2(room));
  const keys = new Float64Array(slots).fill(Number.NaN);
  const data = new Float64Array(slots * length);
  return {
    data,
    find(key) {
      const slot = Math.floor(key) & (slots - 1);
      if (keys[slot] !== key) {
        keys[slot] = key;
        fill(key, data, slot * length);
      }
      return slot * length;
    },
  };
}

/** exp(iqs) as [q][re, im], by position s. */
export function phaseCache(wavenumbers: Float64Array, reach: number): RowCache {
  return rowCache(2 * reach + 2, 2 * wavenumbers.length, (position, data, start) => {
    for (let i = 0; i < wavenumbers.length; i++) {
      data[start + 2 * i] = Math.cos(wavenumbers[i] * position);
      data[start + 2 * i + 1] = Math.sin(wavenumbers[i] * position);
    }
  });
}

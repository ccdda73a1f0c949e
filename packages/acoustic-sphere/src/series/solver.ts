import { type ComplexArray, type ComputeOptions, complexArray, InputError, step } from "@scatterkit/kernel";
import { extent, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/kernels.ts";
import type { Sphere } from "../scatterers/spheres.ts";
import type { Medium } from "../water/medium.ts";
import { type Boundary, boundaryOf, innerRatio, kaPerHertz } from "./boundary.ts";

const program = new WasmProgram(kernelsBase64);

/** As in assembly/modes.ts. */
const MODE_BYTES = 416;
/** Steps of a recurrence in one task: about 0.2 ms. */
const STEPS_PER_TASK = 30_000;
/** Values in WebAssembly memory at once, so that it stays small however long the axis is. */
const VALUES_PER_BATCH = 2 ** 20;

/** The sums of the series, for each ka. */
export interface Series {
  /** k f(180°). */
  readonly back: ComplexArray;
  /** k² σ_total/4π. */
  readonly total: Float64Array;
  /** k f(θ), as [ka][angle]. */
  readonly scattered: ComplexArray;
}

/** The highest order that is summed. */
export function lastMode(ka: number): number {
  return Math.ceil(ka + 8 * Math.cbrt(ka) + 4);
}

/** Lanes come in twos: an odd list gets its last value again. */
function evened(values: Float64Array): Float64Array {
  if (values.length % 2 === 0) return values;
  const padded = new Float64Array(values.length + 1).fill(values[values.length - 1]);
  padded.set(values);
  return padded;
}

/** Solves the sizes of one batch, and writes them into `series` from position `first`. */
function solveBatch(
  boundary: Boundary,
  sizes: Float64Array,
  cosines: Float64Array,
  series: Series,
  first: number,
  options: ComputeOptions,
) {
  return program.use(options, async (arena) => {
    const [lanes, angles] = [sizes, cosines].map((values) => arena.doubles(evened(values)));
    const [backRe, backIm, total] = [0, 1, 2].map(() => arena.doubles(lanes.length));
    const [scatteredRe, scatteredIm] = [0, 1].map(() => arena.doubles(lanes.length * angles.length));
    const [, largest] = extent(sizes);
    const steps = lastMode(largest) * (2 + angles.length / 2) + lastMode(largest * innerRatio(boundary));
    const pairsPerTask = Math.ceil(STEPS_PER_TASK / steps);
    const inputs = {
      ...boundary,
      // Modes 0 to the last, a spare one, and one in case the kernel rounds the last order up.
      ...arena.scratch((lastMode(largest) + 3) * MODE_BYTES),
      pairsPerTask,
      pairCount: lanes.length / 2,
      angleCount: angles.length,
      sizes: lanes.byteOffset,
      cosines: angles.byteOffset,
      backRe: backRe.byteOffset,
      backIm: backIm.byteOffset,
      total: total.byteOffset,
      scatteredRe: scatteredRe.byteOffset,
      scatteredIm: scatteredIm.byteOffset,
    };
    await arena.run("series", Math.ceil(inputs.pairCount / pairsPerTask), inputs, options);
    series.back.re.set(backRe.subarray(0, sizes.length), first);
    series.back.im.set(backIm.subarray(0, sizes.length), first);
    series.total.set(total.subarray(0, sizes.length), first);
    for (let i = 0; i < sizes.length && cosines.length > 0; i++) {
      const [from, to] = [i * angles.length, (first + i) * cosines.length];
      series.scattered.re.set(scatteredRe.subarray(from, from + cosines.length), to);
      series.scattered.im.set(scatteredIm.subarray(from, from + cosines.length), to);
    }
  });
}

/** Sums the series for each ka, and for each scattering angle's cosine. No value depends on the others. */
export async function solveSeries(
  boundary: Boundary,
  sizes: Float64Array,
  cosines: Float64Array,
  options: ComputeOptions,
): Promise<Series> {
  const count = sizes.length;
  const series = {
    back: complexArray(count),
    total: new Float64Array(count),
    scattered: complexArray(count * cosines.length),
  };
  const batch = 2 * Math.ceil(VALUES_PER_BATCH / (4 + 2 * cosines.length) / 2);
  for (let first = 0; first < count; first += batch) {
    const end = Math.min(count, first + batch);
    await solveBatch(
      boundary,
      sizes.subarray(first, end),
      cosines,
      series,
      first,
      step(options, first / count, end / count),
    );
  }
  if (!Number.isFinite(series.total.reduce((sum, value) => sum + value, 0))) {
    throw new InputError("the series overflows for this sphere's density and wave speeds. Check their units.");
  }
  return series;
}

/** A sphere's backscattering cross-section σ_bs in m², at any frequencies in Hz. */
export type Backscatter = (frequencies: Float64Array, options: ComputeOptions) => Promise<Float64Array>;

export function backscatterOf(sphere: Sphere, medium: Medium): Backscatter {
  const boundary = boundaryOf(sphere, medium);
  const perHertz = kaPerHertz(sphere, medium);
  return async (frequencies, options) => {
    const sizes = frequencies.map((frequency) => frequency * perHertz);
    const { re, im } = (await solveSeries(boundary, sizes, new Float64Array(0), options)).back;
    return sizes.map((ka, i) => (re[i] * re[i] + im[i] * im[i]) * (sphere.diameter / 2 / ka) ** 2);
  };
}

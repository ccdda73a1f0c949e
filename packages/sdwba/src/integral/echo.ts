import { type ComplexArray, type ComputeOptions, complexArray, decibels, step, validate, z } from "@scatterkit/kernel";
import { least } from "@scatterkit/numerics";
import { type DeformedCylinder, extentOf } from "../shapes/body.ts";
import { partTable } from "./parts.ts";
import { type Cell, type EchoKeys, echoKeys, type Plan, planEcho } from "./plan.ts";
import { type Integrals, integrate, SUMS_LENGTH, WAVE_LENGTH } from "./solver.ts";
import type { Views } from "./tilts.ts";

/** Cells are gathered until they have this many waves, which keeps the threads fed and the memory small. */
const WAVES_PER_BATCH = 2 ** 16;

const schema = z.strictObject(echoKeys);

export type SdwbaParams = z.input<typeof schema>;

/** Flat arrays as [length][frequency or wave][tilt], expected over the phase noise. Time is exp(−iωt). */
export interface SdwbaEcho {
  /** The lengths, in m. */
  readonly length: Float64Array;
  /** In m². With `tiltDistribution`, its mean; there is then one tilt. */
  readonly sigma_bs: Float64Array;
  /** In dB re 1 m². */
  readonly TS: Float64Array;
  /** In m; absent with `tiltDistribution`. With noise, |f_bs|² is less than `sigma_bs`. */
  readonly f_bs?: ComplexArray;
  /** In m, with the realisation as a last index; absent without `realizations`. */
  readonly f_bs_realization?: ComplexArray;
  /** As [length][frequency or wave]: the number of pieces, and the deviation of their phases in radians. */
  readonly segmentCount: Float64Array;
  readonly phaseSdUsed: Float64Array;
}

type Output = Omit<SdwbaEcho, "TS">;

interface Entry extends Cell, Views {
  readonly index: number;
}

function toWaves(batch: readonly Entry[], count: number, tiltCount: number): Float64Array {
  const waves = new Float64Array(count * WAVE_LENGTH);
  let at = 0;
  for (const { k, directions, phaseSd, index } of batch) {
    for (let view = 0; 3 * view < directions.length; view++) {
      waves[at++] = k;
      waves[at++] = directions[3 * view];
      waves[at++] = directions[3 * view + 1];
      waves[at++] = directions[3 * view + 2];
      waves[at++] = phaseSd;
      // The place in the result names the random stream, so no draw depends on how the work was divided.
      waves[at++] = index * tiltCount + view;
    }
  }
  return waves;
}

/**
 * Takes the expectation over phases that are normal with deviation s. It is exact, so nothing is sampled:
 * E f = exp(−s²/2) Σ f_j, and E σ = exp(−s²) |Σ f_j|² + (1 − exp(−s²)) Σ |f_j|².
 */
function collect(batch: readonly Entry[], { sums, realizations }: Integrals, output: Output, draws: number): void {
  const { sigma_bs: sigma, f_bs: mean, f_bs_realization: drawn } = output;
  let wave = 0;
  for (const { index, scale, phaseSd, directions, weights } of batch) {
    const views = directions.length / 3;
    const coherent = scale * Math.exp(-(phaseSd ** 2) / 2);
    const incoherent = -(scale ** 2) * Math.expm1(-(phaseSd ** 2));
    for (let view = 0; view < views; view++, wave++) {
      const re = coherent * sums[wave * SUMS_LENGTH];
      const im = coherent * sums[wave * SUMS_LENGTH + 1];
      const place = weights ? index : index * views + view;
      sigma[place] += (weights ? weights[view] : 1) * (re * re + im * im + incoherent * sums[wave * SUMS_LENGTH + 2]);
      if (mean) {
        mean.re[place] = re;
        mean.im[place] = im;
      }
      for (let draw = 0; drawn && draw < draws; draw++) {
        drawn.re[place * draws + draw] = scale * realizations[2 * (wave * draws + draw)];
        drawn.im[place * draws + draw] = scale * realizations[2 * (wave * draws + draw) + 1];
      }
    }
    // Some Fourier weights are negative, so a mean at the level of rounding could be.
    if (weights) sigma[index] = Math.max(sigma[index], 0);
  }
}

function allocate(plan: Plan, { tiltDistribution, realizations }: EchoKeys): Output {
  const cells = new Float64Array(plan.lengths.length * plan.waveCount);
  const size = cells.length * plan.tiltCount;
  return {
    length: plan.lengths,
    sigma_bs: new Float64Array(size),
    ...(!tiltDistribution && { f_bs: complexArray(size) }),
    ...(realizations > 0 && { f_bs_realization: complexArray(size * realizations) }),
    segmentCount: cells.map((_, index) => plan.cell(index).pieces),
    phaseSdUsed: cells.map((_, index) => plan.cell(index).phaseSd),
  };
}

/** {@link sdwbaEcho} for params that are already parsed and planned. */
export async function solvePlan(plan: Plan, keys: EchoKeys, options: ComputeOptions): Promise<SdwbaEcho> {
  const output = allocate(plan, keys);
  // Resizing a body only rescales k, so all cells with equally many pieces share one table of parts.
  const { segmentCount } = output;
  const order = new Int32Array(segmentCount.length)
    .map((_, i) => i)
    .sort((a, b) => segmentCount[a] - segmentCount[b] || a - b);
  for (let next = 0; next < order.length; ) {
    const pieces = segmentCount[order[next]];
    const body = plan.scaling.bodyFor(pieces);
    const parts = partTable(body, pieces);
    const bandwidthPerK = extentOf(body) / least(body.h);
    while (segmentCount[order[next]] === pieces) {
      const [first, batch]: [number, Entry[]] = [next, []];
      let count = 0;
      for (; segmentCount[order[next]] === pieces && count * (1 + keys.realizations / 8) < WAVES_PER_BATCH; next++) {
        const cell = plan.cell(order[next]);
        const views = plan.views(order[next], cell.k * bandwidthPerK);
        batch.push({ ...cell, ...views, index: order[next] });
        count += views.directions.length / 3;
      }
      const progress = step(options, first / order.length, next / order.length);
      collect(
        batch,
        await integrate(parts, toWaves(batch, count, plan.tiltCount), keys, progress),
        output,
        keys.realizations,
      );
    }
  }
  return { ...output, TS: decibels(output.sigma_bs).values };
}

/**
 * The echo of a weak scatterer by the distorted-wave Born approximation, with or without phase noise.
 *
 * ```ts
 * const { TS } = await sdwbaEcho(deformedCylinder({ shape: "krill-conti" }), { frequency: "120 kHz", tilt: [0, 10] });
 * ```
 */
export async function sdwbaEcho(
  body: DeformedCylinder,
  params: SdwbaParams,
  options: ComputeOptions = {},
): Promise<SdwbaEcho> {
  const keys = validate(schema, params);
  return solvePlan(planEcho(body, keys, options), keys, options);
}

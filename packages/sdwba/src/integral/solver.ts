import { type ComputeOptions, step } from "@scatterkit/kernel";
import { jincTable, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/kernels.ts";
import type { PartTable } from "./parts.ts";
import { quadratureTables } from "./rules.ts";

const program = new WasmProgram(kernelsBase64);

/** A wave is k, its direction of travel (3), the deviation of the phase noise, and the number of its random stream. */
export const WAVE_LENGTH = 6;
/** Its sums are Σ f_j (re, im), Σ |f_j|², and one unused. */
export const SUMS_LENGTH = 4;

/** Quadrature nodes, or random phases, in one task: about 0.2 ms. */
const WORK_PER_TASK = 30_000;
/** Values in WebAssembly memory at once, so that it stays small however large the job is. */
const VALUES_PER_BATCH = 2 ** 20;

export interface IntegralSettings {
  readonly prefactor: "line" | "volume";
  readonly realizations: number;
  readonly seed: number;
}

export interface Integrals {
  /** [wave][SUMS_LENGTH] */
  readonly sums: Float64Array;
  /** [wave][realization][2] */
  readonly realizations: Float64Array;
}

/** About how many quadrature nodes the costliest wave needs. */
function nodesPerWave(parts: PartTable, waves: Float64Array): number {
  let k = 0;
  for (let i = 0; i < waves.length; i += WAVE_LENGTH) k = Math.max(k, waves[i]);
  return 10 * parts.pairCount + k * parts.length;
}

/** Integrates along a body for each of the waves. No wave's result depends on the others. */
export function integrate(
  parts: PartTable,
  waves: Float64Array,
  settings: IntegralSettings,
  options: ComputeOptions,
): Promise<Integrals> {
  const count = waves.length / WAVE_LENGTH;
  const draws = settings.realizations;
  const batch = Math.min(count, Math.ceil(VALUES_PER_BATCH / (WAVE_LENGTH + SUMS_LENGTH + 2 * draws)));
  const nodes = nodesPerWave(parts, waves);
  const { orders, rules } = quadratureTables();
  return program.use(options, async (arena) => {
    const [batchWaves, sums, realizations] = [WAVE_LENGTH, SUMS_LENGTH, 2 * draws].map((length) =>
      arena.doubles(batch * length),
    );
    const inputs = {
      ...arena.scratch((parts.pieceCount + 1) * 16),
      parts: arena.doubles(parts.records).byteOffset,
      pairCount: parts.pairCount,
      pieceCount: parts.pieceCount,
      isLineForm: Number(settings.prefactor === "line"),
      orders: arena.doubles(orders).byteOffset,
      rules: arena.doubles(rules).byteOffset,
      jincTable: arena.doubles(jincTable()).byteOffset,
      waves: batchWaves.byteOffset,
      wavesPerTask: Math.ceil(WORK_PER_TASK / nodes),
      sums: sums.byteOffset,
      seed: settings.seed,
      realizationCount: draws,
      // Each such task integrates its wave again, so its draws should outweigh that.
      realizationsPerTask: Math.ceil(Math.max(WORK_PER_TASK, 4 * nodes) / parts.pieceCount),
      realizations: realizations.byteOffset,
    };
    const all = { sums: new Float64Array(count * SUMS_LENGTH), realizations: new Float64Array(count * 2 * draws) };
    for (let first = 0; first < count; first += batch) {
      const waveCount = Math.min(batch, count - first);
      const [from, to] = [first / count, (first + waveCount) / count];
      batchWaves.set(waves.subarray(first * WAVE_LENGTH, (first + waveCount) * WAVE_LENGTH));
      const sumTasks = Math.ceil(waveCount / inputs.wavesPerTask);
      await arena.run("sumPieces", sumTasks, { ...inputs, waveCount }, step(options, from, draws > 0 ? from : to));
      all.sums.set(sums.subarray(0, waveCount * SUMS_LENGTH), first * SUMS_LENGTH);
      if (draws === 0) continue;
      await arena.run(
        "drawRealizations",
        waveCount * Math.ceil(draws / inputs.realizationsPerTask),
        inputs,
        step(options, from, to),
      );
      all.realizations.set(realizations.subarray(0, waveCount * 2 * draws), first * 2 * draws);
    }
    return all;
  });
}

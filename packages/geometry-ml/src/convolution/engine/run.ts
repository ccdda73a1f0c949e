// The two sums that every convolution and gradient comes down to. Callers have checked the arguments.
import type { Features } from "@scatterkit/geometry";
import { type ComputeOptions, step } from "@scatterkit/kernel";
import type { Arena, KernelOptions } from "@scatterkit/numerics";
import { zerosLike } from "../checks.ts";
import type { ConvolutionPairs } from "../types.ts";
import { type Plan, planConvolution, problemOf } from "./plan.ts";
import { mapPages, program } from "./program.ts";
import { copyRows, reserve, type ScaledRows, uploadPairs, uploadRows, uploadWeights } from "./upload.ts";

/** Shorter work is over before another thread has been told of it. */
const LEAST_SHARED_MILLISECONDS = 1.5;

export interface Product {
  /** [tap][channel][filter] */
  readonly kernel: ArrayLike<number>;
  /** Reads the kernel as [tap][filter][channel]. */
  readonly isSwapped?: boolean;
  readonly filters: number;
  /** [output] */
  readonly outputScales?: ArrayLike<number>;
}

function begin(arena: Arena, pairs: ConvolutionPairs, features: Features, filters: number): Plan {
  const plan = planConvolution(problemOf(pairs, features, filters), arena.threads);
  arena.anticipate(plan.milliseconds);
  return plan;
}

function sharing({ milliseconds }: Plan, options: KernelOptions): KernelOptions & { isSerial: boolean } {
  return { ...options, isSerial: milliseconds < LEAST_SHARED_MILLISECONDS };
}

/** yᵢ = scaleᵢ Σⱼ wᵢⱼ fⱼ K(tᵢⱼ) */
export function applyKernel(
  pairs: ConvolutionPairs,
  features: ScaledRows,
  { kernel, isSwapped = false, filters, outputScales }: Product,
  options: ComputeOptions,
): Promise<Features> {
  return program.use(options, async (arena) => {
    const plan = begin(arena, pairs, features, filters);
    const targets = reserve(arena, plan, plan.rows * plan.targetBytes);
    const inputs = {
      ...uploadPairs(arena, plan, pairs),
      sources: uploadRows(arena, plan, features, plan.sourceBytes),
      weights: uploadWeights(arena, plan, kernel, isSwapped),
      targets: targets.byteOffset,
    };
    const output = { channels: filters, values: zerosLike(targets, plan.rows * filters) };
    await arena.run(
      `convolve${8 * plan.numberBytes}`,
      plan.tasks,
      inputs,
      sharing(plan, mapPages(output.values, options)),
    );
    copyRows({ channels: plan.targetBytes / plan.numberBytes, values: targets, scales: outputScales }, output, filters);
    return output;
  });
}

/** The derivative of Σᵢ gᵢ · yᵢ by the kernel: [tap][channel][filter]. */
export function correlate(
  pairs: ConvolutionPairs,
  features: ScaledRows,
  gradient: ScaledRows,
  options: ComputeOptions,
): Promise<Float64Array> {
  return program.use(options, async (arena) => {
    const plan = begin(arena, pairs, features, gradient.channels);
    const { tasks, shareCount, taps, channels, filters, numberBytes } = plan;
    const shares = reserve(arena, plan, shareCount * plan.shareBytes).fill(0);
    const firstBlock = arena.integers(1);
    const inputs = {
      ...uploadPairs(arena, plan, pairs),
      sources: uploadRows(arena, plan, features, plan.sourceBytes),
      targets: uploadRows(arena, plan, gradient, plan.targetBytes),
      shares: shares.byteOffset,
      firstBlock: firstBlock.byteOffset,
    };
    // In each round a share gets one block of rows, so the order of its sum is the same on any number of threads.
    for (let first = 0; first < tasks; first += shareCount) {
      const count = Math.min(shareCount, tasks - first);
      firstBlock[0] = first;
      await arena.run(
        `kernelGradient${8 * numberBytes}`,
        count,
        inputs,
        sharing(plan, step(options, first / tasks, (first + count) / tasks)),
      );
    }
    const sums = new Float64Array(taps * channels * filters);
    const [height, width] = [plan.sourceBytes / numberBytes, plan.targetBytes / numberBytes];
    for (let matrix = 0; matrix < shareCount * taps; matrix++) {
      for (let channel = 0; channel < channels; channel++) {
        const from = (matrix * height + channel) * width;
        const to = ((matrix % taps) * channels + channel) * filters;
        for (let filter = 0; filter < filters; filter++) sums[to + filter] += shares[from + filter];
      }
    }
    return sums;
  });
}

import type { ComputeOptions } from "@scatterkit/kernel";
import type { ConvolutionPairs } from "../types.ts";
import { planConvolution, problemOf } from "./plan.ts";
import { mapPages, program } from "./program.ts";

const PAIRS_PER_TASK = 32768;

export interface TapRule {
  readonly inputPoints: Float64Array;
  readonly outputPoints: Float64Array;
  readonly voxelSize: number;
  /** [xyz] */
  readonly offset: readonly number[];
  /** How far from its tap a pair may lie, in voxels, before it is a stray. */
  readonly tolerance: number;
}

export interface FoundTaps {
  /** [pair], with -1 for a pair beyond the kernel. */
  readonly taps: Int32Array;
  readonly misses: number;
  readonly strays: number;
}

export function findTaps(candidates: ConvolutionPairs, rule: TapRule, options: ComputeOptions): Promise<FoundTaps> {
  const { neighborsIndex, neighborsRowSplits, outputCount, kernelSize, transposed } = candidates;
  const { inputPoints, outputPoints, voxelSize, offset, tolerance } = rule;
  const [kz, ky, kx] = kernelSize;
  // Refuses pairs that are too many for even the narrowest convolution, which needs more memory than this does.
  planConvolution(problemOf(candidates, { channels: 1, values: new Float32Array(0) }, 1), 1);
  return program.use(options, async (arena) => {
    const [found, tallies] = [arena.integers(neighborsIndex.length), arena.integers([0, 0])];
    const rowsPerTask = Math.ceil((PAIRS_PER_TASK * (outputCount + 1)) / (neighborsIndex.length + outputCount + 1));
    const sourcePoints = arena.doubles(inputPoints).byteOffset;
    const inputs = {
      index: arena.integers(neighborsIndex).byteOffset,
      rowSplits: arena.integers(neighborsRowSplits).byteOffset,
      rowCount: outputCount,
      rowsPerTask,
      sourcePoints,
      rowPoints: outputPoints === inputPoints ? sourcePoints : arena.doubles(outputPoints).byteOffset,
      axes: arena.doubles([...offset, 0, kx, ky, kz, 1, 1, kx, kx * ky, 0]).byteOffset,
      spacing: transposed ? -voxelSize : voxelSize,
      tolerance,
      taps: found.byteOffset,
      tallies: tallies.byteOffset,
    };
    const taps = new Int32Array(found.length);
    await arena.run("findTaps", Math.ceil(outputCount / rowsPerTask), inputs, mapPages(taps, options));
    taps.set(found);
    return { taps, misses: tallies[0], strays: tallies[1] };
  });
}

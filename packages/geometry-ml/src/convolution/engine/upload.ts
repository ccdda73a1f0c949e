// Copies a convolution's arrays into WebAssembly memory, as assembly/convolution/inputs.ts describes them.
import type { Features } from "@scatterkit/geometry";
import type { Arena } from "@scatterkit/numerics";
import { type ConvolutionPairs, type Floats, INTERPOLATIONS } from "../types.ts";
import { PANEL_BYTES, type Plan } from "./plan.ts";
import { axesOf, mappingCode } from "./program.ts";

/** Features, each row of which is to be multiplied by a number. */
export interface ScaledRows extends Features {
  readonly scales?: ArrayLike<number>;
}

export function reserve(arena: Arena, { numberBytes }: Plan, bytes: number): Floats {
  return numberBytes === 4 ? arena.floats(bytes / 4) : arena.doubles(bytes / 8);
}

/** Copies the first `channels` of each row between arrays of other widths. */
export function copyRows(from: ScaledRows, to: Features, channels: number): void {
  const { values: source, channels: sourceWidth, scales } = from;
  const { values: target, channels: targetWidth } = to;
  if (!scales && sourceWidth === targetWidth) {
    target.set(source);
    return;
  }
  for (let row = 0, rows = source.length / sourceWidth; row < rows; row++) {
    const scale = scales ? scales[row] : 1;
    for (let i = 0; i < channels; i++) target[row * targetWidth + i] = scale * source[row * sourceWidth + i];
  }
}

/** Returns the address of rows that are padded with zeros to `rowBytes`. */
export function uploadRows(arena: Arena, plan: Plan, rows: ScaledRows, rowBytes: number): number {
  const values = reserve(arena, plan, (rows.values.length / rows.channels) * rowBytes);
  const channels = rowBytes / plan.numberBytes;
  if (channels !== rows.channels) values.fill(0);
  copyRows(rows, { channels, values }, rows.channels);
  return values.byteOffset;
}

/** `kernel` is [tap][channel][filter], or if `isSwapped` [tap][filter][channel]. */
export function uploadWeights(arena: Arena, plan: Plan, kernel: ArrayLike<number>, isSwapped: boolean): number {
  const { taps, channels, filters, targetBytes, numberBytes } = plan;
  const packed = reserve(arena, plan, taps * channels * targetBytes).fill(0);
  const panel = PANEL_BYTES / numberBytes;
  const [channelStride, filterStride] = isSwapped ? [1, channels] : [filters, 1];
  for (let tap = 0; tap < taps; tap++) {
    for (let filter = 0; filter < filters; filter++) {
      const lane = filter % panel;
      const from = tap * channels * filters + filter * filterStride;
      const to = (tap * (targetBytes / numberBytes) + filter - lane) * channels + lane;
      for (let channel = 0; channel < channels; channel++)
        packed[to + channel * panel] = kernel[from + channel * channelStride];
    }
  }
  return packed.byteOffset;
}

/** The inputs that the output and the kernel's gradient have in common. */
export function uploadPairs(arena: Arena, plan: Plan, pairs: ConvolutionPairs): Record<string, number> {
  const { placement, neighborsImportance, taps } = pairs;
  const common = {
    ...arena.scratch(plan.scratchBytes),
    ...plan.scratchParts,
    capacity: plan.capacity,
    rowCount: plan.rows,
    rowsPerTask: plan.rowsPerTask,
    tapCount: plan.taps,
    channelCount: plan.channels,
    sourceBytes: plan.sourceBytes,
    targetBytes: plan.targetBytes,
    index: arena.integers(pairs.neighborsIndex).byteOffset,
    rowSplits: arena.integers(pairs.neighborsRowSplits).byteOffset,
    taps: taps ? arena.integers(taps).byteOffset : 0,
  };
  if (!placement) return common;
  const { inputPoints, outputPoints, extents, grid } = placement;
  const sourcePoints = arena.doubles(inputPoints).byteOffset;
  return {
    ...common,
    importance: neighborsImportance ? arena.doubles(neighborsImportance).byteOffset : 0,
    sourcePoints,
    rowPoints: outputPoints === inputPoints ? sourcePoints : arena.doubles(outputPoints).byteOffset,
    extents: arena.doubles(extents).byteOffset,
    extentStride: extents.length === 3 ? 0 : 24,
    isTransposed: Number(pairs.transposed),
    mapping: mappingCode(grid),
    interpolation: INTERPOLATIONS.indexOf(placement.interpolation),
    axes: arena.doubles(axesOf(grid)).byteOffset,
  };
}

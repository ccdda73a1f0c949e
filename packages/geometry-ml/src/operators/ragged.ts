// Ragged lists: row i is the entries from rowSplits[i] up to, but without, rowSplits[i + 1].

import { checkAllocation, checkCount, oneOrEach, rowsOf } from "../checks.ts";
import { checkedRowSplits } from "../row-splits.ts";

export interface DenseShape {
  /** Longer rows are cut. */
  readonly columns: number;
  /** The numbers in one entry. By default 1. */
  readonly channels?: number;
  /** What shorter rows are filled with: one number, or one for each channel. By default 0. */
  readonly defaultValue?: number | ArrayLike<number>;
}

/** Makes [row][column][channel] of a ragged [entry][channel]. */
export function raggedToDense(
  values: ArrayLike<number>,
  rowSplits: ArrayLike<number>,
  { columns, channels = 1, defaultValue = 0 }: DenseShape,
): Float64Array {
  checkCount(columns, 0, "columns");
  const splits = checkedRowSplits(rowSplits, rowsOf(values, channels, "values"), "rowSplits");
  const filler = Float64Array.from(oneOrEach(defaultValue, channels, "channel", "defaultValue"));
  const [rows, width] = [splits.length - 1, columns * channels];
  checkAllocation(rows * width, "numbers", "columns");
  const dense = new Float64Array(rows * width);
  for (let row = 0, out = 0; row < rows; row++) {
    const end = Math.min(splits[row + 1], splits[row] + columns) * channels;
    for (let at = splits[row] * channels; at < end; at++) dense[out++] = values[at];
    while (out < (row + 1) * width) for (let channel = 0; channel < channels; channel++) dense[out++] = filler[channel];
  }
  return dense;
}

/** The sum of each row, in double precision; 0 for an empty one. */
export function reduceSubarraysSum(values: ArrayLike<number>, rowSplits: ArrayLike<number>): Float64Array {
  const splits = checkedRowSplits(rowSplits, values.length, "rowSplits");
  const sums = new Float64Array(splits.length - 1);
  for (let row = 0; row < sums.length; row++) {
    let sum = 0;
    for (let at = splits[row], end = splits[row + 1]; at < end; at++) sum += values[at];
    sums[row] = sum;
  }
  return sums;
}

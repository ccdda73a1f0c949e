// The cells of a grid in the order in which they appear, and their merging where there are more than pixels.
import type { FigureAxis } from "@scatterkit/kernel";
import type { Axis } from "../axis/axis.ts";
import { clamp } from "../svg/markup.ts";

/** The cells along one axis, from its left or top. */
export interface Cells {
  /** Each one's index in the panel's data. */
  readonly order: readonly number[];
  /** Their centres, rising; the frame runs from 0 to 1. */
  readonly centres: readonly number[];
}

/** The cells from `start` up to, but not including, `end` in the order of `Cells`. */
export type Span = readonly [start: number, end: number];

export interface Grid {
  readonly columns: Cells;
  readonly rows: Cells;
  /** Row-major, with `stride` values in a row. */
  readonly values: ArrayLike<number>;
  readonly stride: number;
  readonly color: Axis;
}

/** The indices of the centres that the axis can show, by rising value. */
export function usableCells(centres: ArrayLike<number>, axis: FigureAxis): number[] {
  return Array.from(centres, (_, i) => i)
    .filter((i) => Number.isFinite(centres[i]) && !(axis.log && centres[i] <= 0))
    .sort((a, b) => centres[a] - centres[b]);
}

/** `place` gives a value's share of the frame. */
export function arrange(
  centres: ArrayLike<number>,
  usable: readonly number[],
  place: (value: number) => number,
): Cells {
  const shares = Float64Array.from(centres, (centre) => clamp(place(centre), -1e100, 1e100));
  const order = usable.toSorted((a, b) => shares[a] - shares[b]);
  return { order, centres: order.map((i) => shares[i]) };
}

/** The borders of cells with rising centres: halfway between them, and as far again at the two ends. */
export function borders(centres: readonly number[]): number[] {
  const inner = centres.slice(1).map((centre, i) => centres[i] / 2 + centre / 2);
  if (inner.length === 0) return [];
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[centres.length - 1] - inner[inner.length - 1]];
}

/**
 * The mean place on the colour scale of each block of cells, as [row][column]; NaN where a block has no value.
 * Infinities, and on a log scale zero or less, count as just beyond the scale's end.
 */
export function average(grid: Grid, columns: readonly Span[], rows: readonly Span[]): Float64Array {
  const means = new Float64Array(columns.length * rows.length);
  rows.forEach(([top, bottom], row) => {
    const offset = row * columns.length;
    if (row > 0 && rows[row - 1][0] === top && rows[row - 1][1] === bottom) {
      means.copyWithin(offset, offset - columns.length, offset);
      return;
    }
    for (let column = 0; column < columns.length; column++) {
      let sum = 0;
      let count = 0;
      for (let j = top; j < bottom; j++) {
        const start = grid.rows.order[j] * grid.stride;
        for (let i = columns[column][0]; i < columns[column][1]; i++) {
          const share = grid.color.share(grid.values[start + grid.columns.order[i]]);
          if (Number.isNaN(share)) continue;
          sum += Number.isFinite(share) ? clamp(share, -1e6, 1e6) : clamp(share, -0.001, 1.001);
          count++;
        }
      }
      means[offset + column] = sum / count;
    }
  });
  return means;
}

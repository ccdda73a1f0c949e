import type { Vector } from "../types.ts";
import type { Cells } from "./cells.ts";
import { checkListable } from "./checks.ts";
import type { Groups } from "./order.ts";

/** How the colours of the points in one voxel become its colour, channel by channel. */
export const COLOR_POOLINGS = ["average", "min", "max", "sum"] as const;
export type ColorPooling = (typeof COLOR_POOLINGS)[number];

/** [voxel][rgb], or one colour for all. */
export type Paint = Float64Array | Vector;

export interface PaintedCells {
  readonly cells: Cells;
  readonly paint?: Paint;
}

/** One colour for each group of [item][rgb]. */
export function poolColors(
  colors: ArrayLike<number>,
  { order, splits }: Groups,
  pooling: ColorPooling = "average",
): Float64Array {
  const pooled = new Float64Array(3 * (splits.length - 1));
  const [isMin, isMax, isMean] = [pooling === "min", pooling === "max", pooling === "average"];
  const join = (a: number, b: number): number => (isMin ? Math.min(a, b) : isMax ? Math.max(a, b) : a + b);
  for (let group = 0; group < splits.length - 1; group++) {
    const first = 3 * order[splits[group]];
    let red = colors[first];
    let green = colors[first + 1];
    let blue = colors[first + 2];
    for (let i = splits[group] + 1; i < splits[group + 1]; i++) {
      red = join(red, colors[3 * order[i]]);
      green = join(green, colors[3 * order[i] + 1]);
      blue = join(blue, colors[3 * order[i] + 2]);
    }
    const divisor = isMean ? splits[group + 1] - splits[group] : 1;
    pooled[3 * group] = red / divisor;
    pooled[3 * group + 1] = green / divisor;
    pooled[3 * group + 2] = blue / divisor;
  }
  return pooled;
}

export function spreadPaint(paint: Paint, count: number): Float64Array {
  if (paint instanceof Float64Array) return paint;
  checkListable(count, "colours");
  const colors = new Float64Array(3 * count);
  for (let at = 0; at < colors.length; at += 3) for (let k = 0; k < 3; k++) colors[at + k] = paint[k];
  return colors;
}

export interface PaintSource {
  readonly cells: Cells;
  readonly paint: Paint;
  /** Its voxel i is voxel i + shift of the result. */
  readonly shift: Vector;
}

/** Gives each of `cells` the mean of its colours in those of `sources` that hold it. One at least must. */
export function inheritPaint(cells: Cells, sources: readonly PaintSource[]): Paint {
  const [{ paint: one }] = sources;
  const isSame = ({ paint }: PaintSource): boolean =>
    !(paint instanceof Float64Array) && paint.every((value, k) => value === one[k]);
  if (sources.every(isSame)) return one;
  checkListable(cells.count, "colours");
  const colors = new Float64Array(3 * cells.count);
  let at = 0;
  cells.forEachRun((first, last, y, z) => {
    for (let x = first; x <= last; x++, at += 3) {
      let holders = 0;
      for (const { cells: held, paint, shift } of sources) {
        const place = held.find(x - shift[0], y - shift[1], z - shift[2]);
        if (place < 0) continue;
        const from = paint instanceof Float64Array ? 3 * place : 0;
        for (let k = 0; k < 3; k++) colors[at + k] += paint[from + k];
        holders++;
      }
      for (let k = 0; k < 3; k++) colors[at + k] /= holders;
    }
  });
  return colors;
}

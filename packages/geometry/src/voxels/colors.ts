import type { Vector } from "../types.ts";
import type { Cells } from "./cells.ts";
import { checkListable, checkTriples } from "./checks.ts";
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

function sumColors(colors: ArrayLike<number>, { order, splits }: Groups, isMean: boolean): Float64Array {
  const pooled = new Float64Array(3 * (splits.length - 1));
  for (let group = 0, i = 0, at = 0; at < pooled.length; group++, at += 3) {
    const end = splits[group + 1];
    const divisor = isMean ? end - i : 1;
    let red = 0;
    let green = 0;
    let blue = 0;
    for (; i < end; i++) {
      const from = 3 * order[i];
      red += colors[from];
      green += colors[from + 1];
      blue += colors[from + 2];
    }
    if (!Number.isFinite(red + green + blue)) checkTriples(colors, "colors");
    pooled[at] = red / divisor;
    pooled[at + 1] = green / divisor;
    pooled[at + 2] = blue / divisor;
  }
  return pooled;
}

/** One colour for each group of [item][rgb]. It refuses colours that are not finite. */
export function poolColors(colors: ArrayLike<number>, groups: Groups, pooling: ColorPooling = "average"): Float64Array {
  if (pooling === "average" || pooling === "sum") return sumColors(colors, groups, pooling === "average");
  checkTriples(colors, "colors");
  const { order, splits } = groups;
  const sign = pooling === "max" ? 1 : -1;
  const pooled = new Float64Array(3 * (splits.length - 1)).fill(-sign * Infinity);
  for (let group = 0, i = 0; i < order.length; i++) {
    if (i === splits[group + 1]) group++;
    for (let from = 3 * order[i], to = 3 * group; to < 3 * group + 3; from++, to++) {
      pooled[to] = sign * Math.max(sign * pooled[to], sign * colors[from]);
    }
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

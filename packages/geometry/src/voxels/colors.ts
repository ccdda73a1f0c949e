import type { Vector } from "../types.ts";
import type { Cells } from "./cells.ts";
import { checkListable } from "./checks.ts";

/** How the colours of the points in one voxel become its colour, channel by channel. */
export const COLOR_POOLINGS = ["average", "min", "max", "sum"] as const;
export type ColorPooling = (typeof COLOR_POOLINGS)[number];

/** [voxel][rgb], or one colour for all. */
export type Paint = Float64Array | Vector;

export interface PaintedCells {
  readonly cells: Cells;
  readonly paint?: Paint;
}

/** Pools [item][rgb] into `count` colours. `places` says where each item goes; a negative one goes nowhere. */
export function poolColors(
  colors: ArrayLike<number>,
  places: Int32Array,
  count: number,
  pooling: ColorPooling = "average",
): Float64Array {
  const pooled = new Float64Array(3 * count);
  const members = new Int32Array(count);
  const isSummed = pooling === "average" || pooling === "sum";
  const sign = pooling === "max" ? 1 : -1;
  for (let i = 0; i < places.length; i++) {
    if (places[i] < 0) continue;
    const isFirst = members[places[i]]++ === 0;
    for (let from = 3 * i, to = 3 * places[i]; from < 3 * i + 3; from++, to++) {
      if (isSummed) pooled[to] += colors[from];
      else if (isFirst || sign * (colors[from] - pooled[to]) > 0) pooled[to] = colors[from];
    }
  }
  if (pooling !== "average") return pooled;
  for (let i = 0; i < count; i++) for (let at = 3 * i; at < 3 * i + 3; at++) pooled[at] /= members[i];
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

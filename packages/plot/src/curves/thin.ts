import type { Point } from "../svg/markup.ts";

/** In pixels: one dot of a fine screen. */
const COLUMN = 0.5;

/** A curve's points on the page, computed on demand because there may be millions. */
export interface Samples {
  readonly count: number;
  /** In pixels; NaN breaks the curve. */
  x(index: number): number;
  y(index: number): number;
}

/**
 * The unbroken runs of a curve. Of the successive points in one narrow column, only the first, the lowest, the highest
 * and the last are kept, which draws the same picture: no null or peak is lost. All points to the left of `left` count
 * as one column, as do those to the right of `right`.
 */
export function thin(samples: Samples, left = Number.NEGATIVE_INFINITY, right = Number.POSITIVE_INFINITY): Point[][] {
  const runs: Point[][] = [];
  let run: Point[] = [];
  let column = Number.NaN;
  let [first, lowest, highest] = [0, 0, 0];
  let [least, greatest] = [0, 0];

  // One step past the end closes the last column and run.
  for (let i = 0; i <= samples.count; i++) {
    const x = i < samples.count ? samples.x(i) : Number.NaN;
    const y = i < samples.count ? samples.y(i) : Number.NaN;
    const next = Number.isNaN(y) ? y : Math.floor(Math.min(Math.max(x, left - 1), right + 1) / COLUMN);
    if (next === column) {
      if (y < least) {
        least = y;
        lowest = i;
      } else if (y > greatest) {
        greatest = y;
        highest = i;
      }
      continue;
    }
    if (!Number.isNaN(column)) {
      const kept = new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), i - 1]);
      for (const index of kept) run.push([samples.x(index), samples.y(index)]);
    }
    if (Number.isNaN(next) && run.length > 0) {
      runs.push(run);
      run = [];
    }
    column = next;
    first = lowest = highest = i;
    least = greatest = y;
  }
  return runs;
}

/** The points that pass `keep`, at most one in each pixel. */
export function scatter(samples: Samples, keep: (x: number, y: number) => boolean): Point[] {
  const points = new Map<number, Point>();
  for (let i = 0; i < samples.count; i++) {
    const x = samples.x(i);
    const y = samples.y(i);
    const pixel = Math.round(x) * 32768 + Math.round(y);
    if (keep(x, y) && !points.has(pixel)) points.set(pixel, [x, y]);
  }
  return [...points.values()];
}

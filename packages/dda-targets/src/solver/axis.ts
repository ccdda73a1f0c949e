// The transforms along one axis, and the tables that assembly/axis.ts reads.
import { type Arena, FftPlan, type Precision } from "@scatterkit/numerics";
import type { Axes } from "./layout.ts";

export const CELL_BYTES = 32;

export interface AxisPlan {
  /** Of the sites that are kept, and of G. */
  readonly fft: FftPlan;
  readonly greenFft: FftPlan;
  readonly extent: number;
  readonly points: number;
  readonly isMirrored: boolean;
  /** The frequency of each row of G's transform. Where G is even or odd, k and −k share a row. */
  readonly frequencies: readonly number[];
  /** Whether its frequencies are spread over lanes, as those of A are. */
  readonly isInLanes: boolean;
  /** The cells of a transformed line. Unfolding a mirrored one adds two. */
  readonly slots: number;
  /** The separations at which G is sampled, and the rows of its transform. */
  readonly samples: number;
  readonly rows: number;
}

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** Lanes share a block of G with their opposites only if all four can: so the first rows, in fours, have twins. */
function twinnedRows(length: number): number {
  return 4 * Math.floor((length / 2 - 1) / 4);
}

function rowFrequencies(length: number, isSymmetric: boolean, isInLanes: boolean): number[] {
  if (!isSymmetric) return upTo(length);
  if (!isInLanes) return upTo(length / 2 + 1);
  return [...upTo(length - twinnedRows(length) - 1).map((k) => k + 1), 0];
}

/** `isSymmetric` says, for x, y and z, whether G is even or odd along it; it is not along a period that the light slants along. */
export function planAxes({ order, extent, points, isMirrored }: Axes, isSymmetric: readonly boolean[]): AxisPlan[] {
  return order.map((axis, i) => {
    const isInLanes = i === 0;
    const fft = FftPlan.atLeast(2 * points[i], isInLanes ? 4 : 2);
    const greenFft = isMirrored[i] ? new FftPlan(2 * fft.length) : fft;
    const frequencies = rowFrequencies(greenFft.length, isSymmetric[axis], isInLanes);
    return {
      fft,
      greenFft,
      extent: extent[i],
      points: points[i],
      isMirrored: isMirrored[i],
      frequencies,
      isInLanes,
      slots: fft.length + (isMirrored[i] ? 2 : 0),
      samples: extent[i] * (isSymmetric[axis] ? 1 : 2),
      rows: frequencies.length,
    };
  });
}

/** For k up to L/2: the cells of k and L − k, and the cell for the second once unfolded, which differs where they coincide. */
function mirrorPairs({ fft, isMirrored }: AxisPlan): number[][] {
  return upTo(isMirrored ? fft.length / 2 + 1 : 0).map((k) => {
    const [low, high] = [fft.placeOf(k), fft.placeOf(-k)];
    return [low, high, low === high ? fft.length + Math.sign(k) : high];
  });
}

/** (cell, row of G, −1 if that row is mirrored), in the order of the rows, so that G is read straight through. */
function slotTable(plan: AxisPlan): number[][] {
  const { fft, frequencies, isMirrored, isInLanes, rows } = plan;
  if (isMirrored) {
    const slots = mirrorPairs(plan).flatMap(([low, , spare], k) => [
      [low, k, 0],
      [spare, fft.length - k, 0],
    ]);
    return slots.sort((p, q) => p[1] - q[1]);
  }
  const hasTwin = (row: number): boolean =>
    rows < fft.length && (isInLanes ? row < twinnedRows(fft.length) : row > 0 && row < rows - 1);
  const group = isInLanes ? 4 : 1;
  return upTo(rows / group).flatMap((i) => {
    const own = upTo(group).map((lane) => group * i + lane);
    return [
      ...own.map((row) => [fft.placeOf(frequencies[row]), row, 0]),
      ...own.filter(hasTwin).map((row) => [fft.placeOf(-frequencies[row]), row, -1]),
    ];
  });
}

/** Writes an axis's record, and returns its address. */
export function storeAxis(arena: Arena, precision: Precision, plan: AxisPlan): number {
  const { fft, greenFft, extent } = plan;
  const pairs = mirrorPairs(plan);
  const twiddles = precision === "single" ? arena.floats(2 * pairs.length) : arena.doubles(2 * pairs.length);
  for (const k of pairs.keys()) {
    // The first site that is kept lies (extent − 1)/2 cells before the mirror.
    const angle = (Math.PI * k * (extent - 1)) / (2 * fft.length);
    twiddles.set([Math.cos(angle), Math.sin(angle)], 2 * k);
  }
  const table = (values: number[]): number => arena.integers(values).byteOffset;
  const fftAddress = fft.store(arena, precision);
  return table([
    ...[fftAddress, plan.points, plan.slots],
    table(slotTable(plan).flatMap(([cell, row, flip]) => [cell * CELL_BYTES, row, flip])),
    ...[pairs.length, table(pairs.flat().map((cell) => cell * CELL_BYTES)), twiddles.byteOffset],
    ...[greenFft === fft ? fftAddress : greenFft.store(arena, precision), extent, plan.samples, plan.rows],
    table(plan.frequencies.flatMap((k) => [greenFft.placeOf(k) * CELL_BYTES, greenFft.placeOf(-k) * CELL_BYTES])),
  ]);
}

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
  /** Whether each frequency has its own row of G. Otherwise k and −k share one. */
  readonly keepsAllRows: boolean;
  /** The cells of a transformed line. Unfolding a mirrored one adds two. */
  readonly slots: number;
  /** The separations at which G is sampled, and the rows of its transform. */
  readonly samples: number;
  readonly rows: number;
}

/** `isSymmetric` says, for x, y and z, whether G is even or odd along it; it is not along a period that the light slants along. */
export function planAxes({ order, extent, points, isMirrored }: Axes, isSymmetric: readonly boolean[]): AxisPlan[] {
  return order.map((axis, i) => {
    // The frequencies of A are spread over lanes.
    const fft = FftPlan.atLeast(2 * points[i], i === 0 ? 4 : 2);
    const greenFft = isMirrored[i] ? new FftPlan(2 * fft.length) : fft;
    const keepsAllRows = i === 0 || !isSymmetric[axis];
    return {
      fft,
      greenFft,
      extent: extent[i],
      points: points[i],
      isMirrored: isMirrored[i],
      keepsAllRows,
      slots: fft.length + (isMirrored[i] ? 2 : 0),
      samples: extent[i] * (isSymmetric[axis] ? 1 : 2),
      rows: keepsAllRows ? greenFft.length : greenFft.length / 2 + 1,
    };
  });
}

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The frequency of each row of G. If all are kept, they are in the order in which the transform leaves them. */
function rowFrequencies({ greenFft, keepsAllRows, rows }: AxisPlan): number[] {
  const frequencies = upTo(rows);
  if (keepsAllRows) for (let k = 0; k < rows; k++) frequencies[greenFft.placeOf(k)] = k;
  return frequencies;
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
  const { fft, keepsAllRows, isMirrored, rows } = plan;
  if (keepsAllRows) return upTo(rows).map((place) => [place, place, 0]);
  if (isMirrored)
    return mirrorPairs(plan)
      .flatMap(([low, , spare], k) => [
        [low, k, 0],
        [spare, fft.length - k, 0],
      ])
      .sort((p, q) => p[1] - q[1]);
  return upTo(rows).flatMap((k) => [
    [fft.placeOf(k), k, 0],
    ...(k > 0 && k < rows - 1 ? [[fft.placeOf(-k), k, -1]] : []),
  ]);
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
    table(rowFrequencies(plan).flatMap((k) => [greenFft.placeOf(k) * CELL_BYTES, greenFft.placeOf(-k) * CELL_BYTES])),
  ]);
}

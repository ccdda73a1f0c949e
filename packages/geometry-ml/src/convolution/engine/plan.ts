// How a convolution is cut into tasks and laid out in memory. Nothing but the scratch depends on the thread count.
import type { Features } from "@scatterkit/geometry";
import { InputError, sizeOf } from "@scatterkit/kernel";
import type { ConvolutionPairs } from "../types.ts";

/** The kernels take filters two vectors at a time, so rows are padded to this. */
export const PANEL_BYTES = 32;
const PRODUCTS_PER_MILLISECOND = 1.6e7;
const TASK_MILLISECONDS = 0.5;
/** Queueing a pair costs as much as this many multiplications. */
const PAIR_PRODUCTS = 64;
/** The columns that wait for their products should stay in the second cache. */
const WAITING_BYTES = 2 ** 19;
const SPARSE_CAPACITY = 8192;
/** The kernel's gradient is summed in this many shares at most, each in a fixed order. */
const MOST_SHARES = 32;
const SHARES_BYTES = 2 ** 23;
/** Sixteen stencils of assembly/convolution/columns.ts. */
const STENCILS_BYTES = 16 * 192;
const MOST_BYTES = 2 ** 32 - 2 ** 20;

export interface Problem {
  readonly sources: number;
  readonly rows: number;
  readonly pairs: number;
  readonly taps: number;
  readonly channels: number;
  readonly filters: number;
  /** 4 or 8. */
  readonly numberBytes: number;
  readonly isContinuous: boolean;
}

export interface Plan extends Problem {
  /** Of a padded row. */
  readonly sourceBytes: number;
  readonly targetBytes: number;
  readonly rowsPerTask: number;
  readonly tasks: number;
  /** A rough time on one thread. */
  readonly milliseconds: number;
  readonly shareCount: number;
  readonly shareBytes: number;
  readonly capacity: number;
  /** Where each part of a thread's scratch begins, by the kernels' names. */
  readonly scratchParts: Readonly<Record<string, number>>;
  readonly scratchBytes: number;
  /** No call needs more WebAssembly memory than this. */
  readonly bytes: number;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(Math.floor(value), most));
}

export function problemOf(pairs: ConvolutionPairs, { channels, values }: Features, filters: number): Problem {
  return {
    sources: pairs.inputCount,
    rows: pairs.outputCount,
    pairs: pairs.neighborsIndex.length,
    taps: sizeOf(pairs.kernelSize),
    channels,
    filters,
    numberBytes: values.BYTES_PER_ELEMENT,
    isContinuous: pairs.placement !== undefined,
  };
}

/** Refuses a problem that does not fit in a WebAssembly memory. */
export function planConvolution(problem: Problem, threads: number): Plan {
  const { sources, rows, pairs, taps, channels, filters, numberBytes, isContinuous } = problem;
  const sourceBytes = roundUp(channels * numberBytes, PANEL_BYTES);
  const targetBytes = roundUp(filters * numberBytes, PANEL_BYTES);

  const pairsPerRow = pairs / Math.max(rows, 1);
  const matrix = (channels * targetBytes) / 4;
  const perRow = isContinuous
    ? Math.min(taps, 8 * pairsPerRow) * matrix + pairsPerRow * 8 * sourceBytes
    : pairsPerRow * (matrix + PAIR_PRODUCTS);
  const rowMilliseconds = (perRow + 1) / PRODUCTS_PER_MILLISECOND;
  const rowsPerTask = clamp(TASK_MILLISECONDS / rowMilliseconds, 16, 512);
  const tasks = Math.ceil(rows / rowsPerTask);
  const shareBytes = (taps * sourceBytes * targetBytes) / numberBytes;
  const shareCount = Math.min(tasks, clamp(SHARES_BYTES / shareBytes, 4, MOST_SHARES));

  const capacity = isContinuous ? clamp(WAITING_BYTES / sourceBytes, 8 * taps, 64 * taps) : SPARSE_CAPACITY;
  const partBytes = {
    touchedAt: taps,
    columnAt: isContinuous ? taps * sourceBytes : 0,
    entriesAt: capacity * 12,
    listAt: (capacity + 4) * 8,
    vectorsAt: isContinuous ? capacity * sourceBytes : 0,
    spareAt: targetBytes,
    stencilsAt: STENCILS_BYTES,
  };
  const scratchParts: Record<string, number> = {};
  // The last entry of each tap comes first.
  let scratchBytes = roundUp(taps * 4, 64);
  for (const [name, length] of Object.entries(partBytes)) {
    scratchParts[name] = scratchBytes;
    scratchBytes += roundUp(length, 64);
  }

  // A continuous convolution also has positions and extents, and an importance in place of a tap.
  const [pointBytes, pairBytes] = isContinuous ? [48, 12] : [0, 8];
  const rowsBytes = sources * (sourceBytes + pointBytes) + rows * (targetBytes + pointBytes + 4);
  const bytes = rowsBytes + pairs * pairBytes + Math.max(shareCount, 1) * shareBytes + threads * scratchBytes;
  if (bytes > MOST_BYTES) {
    const need = `${rows} outputs, ${pairs} pairs and ${taps} taps need ${(bytes / 2 ** 30).toFixed(1)} GiB`;
    throw new InputError(
      `${need}, and the limit is 4 GiB. Use float32, a smaller kernel or fewer points at a time.`,
      "features",
    );
  }
  const layout = { sourceBytes, targetBytes, shareCount, shareBytes, capacity, scratchParts, scratchBytes, bytes };
  return { ...problem, ...layout, rowsPerTask, tasks, milliseconds: rows * rowMilliseconds };
}

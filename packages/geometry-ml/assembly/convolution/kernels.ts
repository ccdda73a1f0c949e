// Sparse and continuous convolutions, and the gradients of their kernels. A task is a block of rows.
import { enqueueContinuousRow } from "./columns";
import {
  firstBlock,
  index,
  rowCount,
  rowPoints,
  rowSplits,
  rowsPerTask,
  scratch,
  scratchStride,
  shares,
  sourceBytes,
  sources,
  tapCount,
  taps,
  targetBytes,
  targets,
} from "./inputs";
import { mapToCube, tapCoordinate } from "./mapping";
import { gradientBytes } from "./products";
import { enqueue, flush, makeRoom, openQueue } from "./queue";

export * from "./inputs";
export { findTaps } from "./taps";

function enqueueSparseRow<T>(first: i32, end: i32, target: usize): void {
  for (let at = usize(first); at < usize(end); at++) {
    makeRoom<T>(1);
    enqueue(load<i32>(taps + at * 4), sources + load<usize>(index + at * 4) * sourceBytes, target);
  }
}

/** With a `share` of the kernel's gradient, adds to that; with 0, computes the block's targets. */
function runBlock<T>(block: i32, thread: i32, share: usize): void {
  const firstRow = block * rowsPerTask;
  const endRow = min(firstRow + rowsPerTask, rowCount);
  if (share === 0) memory.fill(targets + usize(firstRow) * targetBytes, 0, usize(endRow - firstRow) * targetBytes);
  openQueue(thread, share);
  for (let row = firstRow; row < endRow; row++) {
    const first = load<i32>(rowSplits + usize(row) * 4);
    const end = load<i32>(rowSplits + usize(row) * 4, 4);
    const target = targets + usize(row) * targetBytes;
    if (taps) enqueueSparseRow<T>(first, end, target);
    else enqueueContinuousRow<T>(row, first, end, target);
  }
  flush<T>();
}

function addToShare<T>(task: i32, thread: i32): void {
  runBlock<T>(load<i32>(firstBlock) + task, thread, shares + usize(task) * usize(tapCount) * gradientBytes<T>());
}

export function convolve32(task: i32, thread: i32): void {
  runBlock<f32>(task, thread, 0);
}

export function convolve64(task: i32, thread: i32): void {
  runBlock<f64>(task, thread, 0);
}

export function kernelGradient32(task: i32, thread: i32): void {
  addToShare<f32>(task, thread);
}

export function kernelGradient64(task: i32, thread: i32): void {
  addToShare<f64>(task, thread);
}

/** Replaces the points of the unit ball in `rowPoints` by their tap coordinates. */
export function mapPoints(task: i32, thread: i32): void {
  const place = scratch + usize(thread) * scratchStride;
  const end = min((task + 1) * rowsPerTask, rowCount);
  for (let row = task * rowsPerTask; row < end; row += 2) {
    const first = rowPoints + usize(row) * 24;
    const second = rowPoints + usize(min(row + 1, end - 1)) * 24;
    for (let at: usize = 0; at < 24; at += 8) {
      v128.store(place + at * 2, f64x2(load<f64>(first + at), load<f64>(second + at)));
    }
    mapToCube(place);
    for (let axis: usize = 0; axis < 3; axis++) {
      const t = tapCoordinate(place, axis);
      store<f64>(first + axis * 8, f64x2.extract_lane(t, 0));
      store<f64>(second + axis * 8, f64x2.extract_lane(t, 1));
    }
  }
}

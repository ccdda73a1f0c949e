// Zero-padded FFTs for convolutions, one independent transform in each lane. A cell is a vector of real parts and one of
// imaginary parts. Frequencies are left in the order that the passes give, since a convolution needs no other.
import { firstForward, firstInverse, lastForward, lastInverse, middleForward, middleInverse } from "./generated/passes";

export const CELL_BYTES: usize = 32;

// A plan, as `FftPlan.store` writes it: the length and the number of passes, then for each pass these three.
const PASSES: usize = 8;
const PASS_BYTES: usize = 12;
const SPAN: usize = 4;
const TWIDDLES: usize = 8;

/**
 * Transforms the cells `source + j × stride`, for j from `from` up to `to`, into `line`. All other inputs are zero, and
 * `to` is at most half the length.
 */
export function forwardFft<T>(plan: usize, source: usize, stride: usize, from: i32, to: i32, line: usize): void {
  const end = line + load<usize>(plan) * CELL_BYTES;
  const first = plan + PASSES;
  const last = first + (load<usize>(plan, 4) - 1) * PASS_BYTES;
  firstForward<T>(
    load<i32>(first),
    line,
    load<i32>(first + SPAN),
    load<usize>(first + TWIDDLES),
    source,
    stride,
    from,
    to,
  );
  for (let pass = first + PASS_BYTES; pass < last; pass += PASS_BYTES) {
    middleForward<T>(load<i32>(pass), line, end, load<i32>(pass + SPAN), load<usize>(pass + TWIDDLES));
  }
  if (last > first) lastForward<T>(load<i32>(last), line, end);
}

/** Undoes {@link forwardFft}, but for a factor of the length. It overwrites `line`, and writes only the cells asked for. */
export function inverseFft<T>(plan: usize, line: usize, target: usize, stride: usize, from: i32, to: i32): void {
  const end = line + load<usize>(plan) * CELL_BYTES;
  const first = plan + PASSES;
  const last = first + (load<usize>(plan, 4) - 1) * PASS_BYTES;
  if (last > first) lastInverse<T>(load<i32>(last), line, end);
  for (let pass = last - PASS_BYTES; pass > first; pass -= PASS_BYTES) {
    middleInverse<T>(load<i32>(pass), line, end, load<i32>(pass + SPAN), load<usize>(pass + TWIDDLES));
  }
  firstInverse<T>(
    load<i32>(first),
    line,
    load<i32>(first + SPAN),
    load<usize>(first + TWIDDLES),
    target,
    stride,
    from,
    to,
  );
}

// What the kernels know of one axis: a record of 32-bit fields that src/solver/axis.ts writes and explains.
import {
  CELL_BYTES,
  forwardFft,
  loadSplat,
  productIm,
  productRe,
  splatOf,
  transpose,
} from "@scatterkit/numerics/assembly";

export const PLAN: usize = 0;
export const POINTS: usize = 4;
export const SLOT_COUNT: usize = 8;
/** [slot][3]: its cell's byte offset in a line, its row of G, and −1 if that row is mirrored, else 0. */
export const SLOTS: usize = 12;
export const SLOT_BYTES: usize = 12;
const PAIR_COUNT: usize = 16;
/** [pair][3]: the byte offsets of frequencies k and L − k, and where the second goes when unfolded. */
const PAIRS: usize = 20;
const PAIR_TWIDDLES: usize = 24;
const GREEN_PLAN: usize = 28;
export const EXTENT: usize = 32;
/** The separations at which G is sampled: 0 up to the extent, then if G has no symmetry, 0 down to minus the extent. */
export const SAMPLES: usize = 36;
export const ROW_COUNT: usize = 40;
/** [row][2]: the byte offsets of its frequency and of the opposite one. */
const ROWS: usize = 44;

export function count(axis: usize, field: usize): i32 {
  return load<i32>(axis + field);
}

export function pointer(axis: usize, field: usize): usize {
  return load<usize>(axis + field);
}

/**
 * Along a mirrored axis only every second site is kept, as the others are its mirror images. This turns the transform V
 * of those into that of the whole line: with a = t V_k and b = conj(t) V_(L−k), it is a + σb at k, and b − σa at L − k.
 */
export function unfold<T>(axis: usize, line: usize, sign: f64): void {
  const flip = v128.and(splatOf<T>(sign), splatOf<T>(-0.0));
  const end = pointer(axis, PAIRS) + usize(count(axis, PAIR_COUNT)) * 12;
  for (
    let pair = pointer(axis, PAIRS), t = pointer(axis, PAIR_TWIDDLES);
    pair < end;
    pair += 12, t += 2 * sizeof<T>()
  ) {
    const low = line + load<usize>(pair);
    const high = line + load<usize>(pair, 4);
    const spare = line + load<usize>(pair, 8);
    const cos = loadSplat<T>(t, 0);
    const sin = loadSplat<T>(t, 1);
    const lowRe = v128.load(low);
    const lowIm = v128.load(low, 16);
    const highRe = v128.load(high);
    const highIm = v128.load(high, 16);
    const aRe = productRe<T>(lowRe, lowIm, cos, sin);
    const aIm = productIm<T>(lowRe, lowIm, cos, sin);
    // Swapping the parts of a number and of the product conjugates the factor.
    const bRe = productIm<T>(highIm, highRe, cos, sin);
    const bIm = productRe<T>(highIm, highRe, cos, sin);
    v128.store(low, v128.add<T>(aRe, v128.xor(bRe, flip)));
    v128.store(low, v128.add<T>(aIm, v128.xor(bIm, flip)), 16);
    v128.store(spare, v128.sub<T>(bRe, v128.xor(aRe, flip)));
    v128.store(spare, v128.sub<T>(bIm, v128.xor(aIm, flip)), 16);
  }
}

/** The transpose of {@link unfold}: it leaves the transform of the field at the sites that are kept. */
export function fold<T>(axis: usize, line: usize, sign: f64): void {
  const flip = v128.and(splatOf<T>(sign), splatOf<T>(-0.0));
  const end = pointer(axis, PAIRS) + usize(count(axis, PAIR_COUNT)) * 12;
  for (
    let pair = pointer(axis, PAIRS), t = pointer(axis, PAIR_TWIDDLES);
    pair < end;
    pair += 12, t += 2 * sizeof<T>()
  ) {
    const low = line + load<usize>(pair);
    const high = line + load<usize>(pair, 4);
    const spare = line + load<usize>(pair, 8);
    const cos = loadSplat<T>(t, 0);
    const sin = loadSplat<T>(t, 1);
    const lowRe = v128.load(low);
    const lowIm = v128.load(low, 16);
    const highRe = v128.load(spare);
    const highIm = v128.load(spare, 16);
    const aRe = v128.sub<T>(lowRe, v128.xor(highRe, flip));
    const aIm = v128.sub<T>(lowIm, v128.xor(highIm, flip));
    const bRe = v128.add<T>(highRe, v128.xor(lowRe, flip));
    const bIm = v128.add<T>(highIm, v128.xor(lowIm, flip));
    v128.store(high, productRe<T>(bRe, bIm, cos, sin));
    v128.store(high, productIm<T>(bRe, bIm, cos, sin), 16);
    v128.store(low, productIm<T>(aIm, aRe, cos, sin));
    v128.store(low, productRe<T>(aIm, aRe, cos, sin), 16);
  }
}

/**
 * Transforms one component of G along an axis, and writes the rows that are kept. Each side of zero is a padded
 * transform; if G is even or odd (`sign`), one serves for both. `lines` has room for two.
 */
export function transformGreen<T>(
  axis: usize,
  samples: usize,
  stride: usize,
  sign: f64,
  lines: usize,
  target: usize,
  targetStride: usize,
): void {
  const plan = pointer(axis, GREEN_PLAN);
  const extent = count(axis, EXTENT);
  const isSymmetric = count(axis, SAMPLES) === extent;
  const other = isSymmetric ? lines : lines + load<usize>(plan) * CELL_BYTES;
  const factor = splatOf<T>(isSymmetric ? sign : 1);
  forwardFft<T>(plan, samples, stride, 0, extent, lines);
  if (!isSymmetric) forwardFft<T>(plan, samples + usize(extent) * stride, stride, 0, extent, other);
  const end = pointer(axis, ROWS) + usize(count(axis, ROW_COUNT)) * 8;
  for (let row = pointer(axis, ROWS); row < end; row += 8, target += targetStride) {
    const ahead = lines + load<usize>(row);
    const behind = other + load<usize>(row, 4);
    v128.store(target, v128.add<T>(v128.load(ahead), v128.mul<T>(factor, v128.load(behind))));
    v128.store(target, v128.add<T>(v128.load(ahead, 16), v128.mul<T>(factor, v128.load(behind, 16))), 16);
  }
}

/** Transposes four cells (or two), wherever they are, into as many side by side; or back. */
export function transposeCells<T>(a: usize, b: usize, c: usize, d: usize, row: usize, isIntoRow: bool): void {
  if (isIntoRow) {
    transpose<T>(a, b, c, d, row, row + 32, row + 64, row + 96);
    transpose<T>(a + 16, b + 16, c + 16, d + 16, row + 16, row + 48, row + 80, row + 112);
  } else {
    transpose<T>(row, row + 32, row + 64, row + 96, a, b, c, d);
    transpose<T>(row + 16, row + 48, row + 80, row + 112, a + 16, b + 16, c + 16, d + 16);
  }
}

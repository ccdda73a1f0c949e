// A row of a continuous convolution: its neighbours' features, shared out among the taps round them, form its column.
import { minus, over, plus, splat, splatOf, times } from "@scatterkit/numerics/assembly";
import {
  axes,
  columnAt,
  extentStride,
  extents,
  importance,
  index,
  interpolation,
  isTransposed,
  rowPoints,
  sourceBytes,
  sourcePoints,
  sources,
  stencilsAt,
  tapCount,
  touchedAt,
  vectorsAt,
} from "./inputs";
import { mapToCube, tapCoordinate } from "./mapping";
import { addProduct } from "./products";
import { enqueue, makeRoom, own, waiting } from "./queue";

const LINEAR_BORDER = 1;
const NEAREST_NEIGHBOR = 2;

/** Pairs are located this many at a time, so that their roots and quotients overlap. */
const CHUNK = 32;
/** A stencil serves two pairs: their place, and for each axis the lower and upper weights (f64) and taps (i32). */
const STENCIL_BYTES: usize = 192;
const AXIS_BYTES: usize = 48;
const X: usize = 48;
const Y: usize = 96;
const Z: usize = 144;
const UPPER_WEIGHT: usize = 16;
const LOWER_TAP: usize = 32;
const UPPER_TAP: usize = 40;

function sourceOf(pair: i32): usize {
  return load<usize>(index + usize(pair) * 4);
}

function both(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function clamped(value: v128, least: v128, most: v128): v128 {
  return f64x2.pmin(f64x2.pmax(value, least), most);
}

/** Stores b = 2d / extent for two sources of a row. */
function placeInBall(place: usize, row: usize, first: usize, second: usize): void {
  const firstExtent = extents + (isTransposed ? first : row) * extentStride;
  const secondExtent = extents + (isTransposed ? second : row) * extentStride;
  const factor = splat(isTransposed ? -2 : 2);
  for (let at: usize = 0; at < 24; at += 8) {
    const positions = both(sourcePoints + first * 24 + at, sourcePoints + second * 24 + at);
    const difference = minus(positions, v128.load64_splat(rowPoints + row * 24 + at));
    v128.store(place + at * 2, over(times(factor, difference), both(firstExtent + at, secondExtent + at)));
  }
}

/** Finds the taps on both sides of a mapped place. A tap outside the kernel becomes the nearest, with no weight. */
function interpolate(stencil: usize): void {
  const zero = splat(0);
  const one = splat(1);
  const border = splat(interpolation === LINEAR_BORDER ? 1 : 0);
  let stride = one;
  for (let axis: usize = 0; axis < 3; axis++) {
    const size = v128.load64_splat(axes + axis * 24, 16);
    const last = minus(size, one);
    let t = clamped(tapCoordinate(stencil, axis), f64x2.neg(border), plus(last, border));
    if (interpolation === NEAREST_NEIGHBOR) t = f64x2.floor(plus(t, splat(0.5)));
    const lower = f64x2.floor(t);
    const upper = plus(lower, one);
    const lowerTap = clamped(lower, zero, last);
    const upperTap = f64x2.pmin(upper, last);
    const line = stencil + X + axis * AXIS_BYTES;
    v128.store(line, times(minus(upper, t), v128.and(one, f64x2.eq(lower, lowerTap))));
    v128.store(line, v128.and(minus(t, lower), f64x2.eq(upper, upperTap)), UPPER_WEIGHT);
    v128.store64_lane(line + LOWER_TAP, i32x4.trunc_sat_f64x2_s_zero(times(lowerTap, stride)), 0);
    v128.store64_lane(line + UPPER_TAP, i32x4.trunc_sat_f64x2_s_zero(times(upperTap, stride)), 0);
    stride = times(stride, size);
  }
}

/** Marks a tap as used, and returns its place in the column. */
function touch(tap: usize): usize {
  store<u8>(own + touchedAt + tap, 1);
  return own + columnAt + tap * sourceBytes;
}

function addTo<T>(address: usize, weight: v128, values: v128): void {
  v128.store(address, addProduct<T>(v128.load(address), weight, values));
}

/** Adds features to the four taps of one z. `weights` and `taps` are a stencil, moved to one pair's lane. */
function addToFace<T>(source: usize, weights: usize, taps: usize, zWeight: f64, zTap: usize): void {
  const near = zWeight * load<f64>(weights, Y);
  const far = zWeight * load<f64>(weights, Y + UPPER_WEIGHT);
  const left = load<f64>(weights, X);
  const right = load<f64>(weights, X + UPPER_WEIGHT);
  const nearTap = zTap + load<usize>(taps, Y + LOWER_TAP);
  const farTap = zTap + load<usize>(taps, Y + UPPER_TAP);
  const leftTap = load<usize>(taps, X + LOWER_TAP);
  const rightTap = load<usize>(taps, X + UPPER_TAP);
  const a = touch(nearTap + leftTap);
  const b = touch(nearTap + rightTap);
  const c = touch(farTap + leftTap);
  const d = touch(farTap + rightTap);
  const aWeight = splatOf<T>(near * left);
  const bWeight = splatOf<T>(near * right);
  const cWeight = splatOf<T>(far * left);
  const dWeight = splatOf<T>(far * right);
  for (let at: usize = 0, end = sourceBytes; at < end; at += 16) {
    const values = v128.load(source + at);
    addTo<T>(a + at, aWeight, values);
    addTo<T>(b + at, bWeight, values);
    addTo<T>(c + at, cWeight, values);
    addTo<T>(d + at, dWeight, values);
  }
}

function addPair<T>(pair: i32, stencil: usize, lane: usize): void {
  const source = sources + sourceOf(pair) * sourceBytes;
  const weight = importance ? load<f64>(importance + usize(pair) * 8) : 1.0;
  const weights = stencil + lane * 8;
  const taps = stencil + lane * 4;
  if (interpolation === NEAREST_NEIGHBOR) {
    const tap = load<usize>(taps, X + LOWER_TAP) + load<usize>(taps, Y + LOWER_TAP) + load<usize>(taps, Z + LOWER_TAP);
    const sum = touch(tap);
    for (let at: usize = 0; at < sourceBytes; at += 16) addTo<T>(sum + at, splatOf<T>(weight), v128.load(source + at));
    return;
  }
  for (let side: usize = 0; side < 2; side++) {
    const zWeight = weight * load<f64>(weights + side * UPPER_WEIGHT, Z);
    addToFace<T>(source, weights, taps, zWeight, load<usize>(taps + side * 8, Z + LOWER_TAP));
  }
}

/** Moves the taps that were used to the queue, which leaves the column all zeros again. */
function enqueueColumn(target: usize): void {
  const bytes = sourceBytes;
  for (let tap = 0; tap < tapCount; tap++) {
    if (load<u8>(own + touchedAt + tap) === 0) continue;
    store<u8>(own + touchedAt + tap, 0);
    const sum = own + columnAt + usize(tap) * bytes;
    const kept = own + vectorsAt + usize(waiting) * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(kept + at, v128.load(sum + at));
      v128.store(sum + at, i32x4.splat(0));
    }
    enqueue(tap, kept, target);
  }
}

/** Queues the products of the row that has the pairs from `first` up to `end`. */
export function enqueueContinuousRow<T>(row: i32, first: i32, end: i32, target: usize): void {
  if (first === end) return;
  const stencils = own + stencilsAt;
  for (let start = first; start < end; start += CHUNK) {
    const count = min(CHUNK, end - start);
    const last = stencils + usize((count - 1) >> 1) * STENCIL_BYTES;
    for (let stencil = stencils, pair = start; stencil <= last; stencil += STENCIL_BYTES, pair += 2) {
      placeInBall(stencil, usize(row), sourceOf(pair), sourceOf(min(pair + 1, end - 1)));
    }
    for (let stencil = stencils; stencil <= last; stencil += STENCIL_BYTES) mapToCube(stencil);
    for (let stencil = stencils; stencil <= last; stencil += STENCIL_BYTES) interpolate(stencil);
    for (let i = 0; i < count; i++) addPair<T>(start + i, stencils + usize(i >> 1) * STENCIL_BYTES, usize(i & 1));
  }
  makeRoom<T>(tapCount);
  enqueueColumn(target);
}

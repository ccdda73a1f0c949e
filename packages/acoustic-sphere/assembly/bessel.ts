// Spherical Bessel functions of all orders in one pass. Inside a body j underflows long before the last mode,
// so only the ratio D_n = x j_(n+1)/j_n is kept; y goes upwards, and j follows from the Wronskian.
import { cosine, minus, over, plus, sine, splat, times } from "@scatterkit/numerics/assembly";
import { modeAt } from "./modes";

/** ceil(x + 8 x^⅓ + extra) in each lane: an order at which j_n(x) has died away. */
export function orderBeyond(x: v128, extra: f64): v128 {
  const root = f64x2(Math.cbrt(f64x2.extract_lane(x, 0)), Math.cbrt(f64x2.extract_lane(x, 1)));
  return f64x2.ceil(plus(plus(x, times(splat(8), root)), splat(extra)));
}

export function largerLane(orders: v128): i32 {
  return i32(max(f64x2.extract_lane(orders, 0), f64x2.extract_lane(orders, 1)));
}

/** D_(n−1) = x²/(2n + 1 − D_n), where `square` is x². The tiny term only matters where the divisor is exactly 0. */
function ratioBelow(ratio: v128, square: v128, odd: v128): v128 {
  return over(square, plus(minus(odd, ratio), splat(1e-30)));
}

/**
 * Stores D_n of three arguments side by side from `fields`, for n up to `last`. Their chains of divisions overlap, so
 * three take as long as one. Each lane starts from its own order, which makes it independent of the other.
 */
export function storeRatios(fields: usize, last: i32, orders: v128, x0: v128, x1: v128, x2: v128): void {
  const start = orderBeyond(f64x2.max(f64x2.max(orders, x0), f64x2.max(x1, x2)), 16);
  const square0 = times(x0, x0);
  const square1 = times(x1, x1);
  const square2 = times(x2, x2);
  let d0 = splat(0);
  let d1 = d0;
  let d2 = d0;
  for (let n = largerLane(start); n > 0; n--) {
    const odd = splat(f64(2 * n + 1));
    const hasStarted = f64x2.ge(start, splat(f64(n)));
    d0 = ratioBelow(d0, v128.and(square0, hasStarted), odd);
    d1 = ratioBelow(d1, v128.and(square1, hasStarted), odd);
    d2 = ratioBelow(d2, v128.and(square2, hasStarted), odd);
    if (n - 1 > last) continue;
    const row = modeAt(fields, n - 1);
    v128.store(row, d0);
    v128.store(row, d1, 16);
    v128.store(row, d2, 32);
  }
}

export function y0(x: v128): v128 {
  return f64x2.neg(over(cosine(x), x));
}

export function y1(x: v128): v128 {
  return over(minus(y0(x), sine(x)), x);
}

/** y_(n+2) from y_n and y_(n+1). */
export function yAbove(n: i32, x: v128, y: v128, yNext: v128): v128 {
  return minus(times(over(splat(f64(2 * n + 3)), x), yNext), y);
}

/** j_n from the Wronskian. Scaling by j₀ = sin x/x would fail where x is a multiple of π. */
export function jFrom(x: v128, ratio: v128, y: v128, yNext: v128): v128 {
  return over(splat(1), times(x, minus(times(ratio, y), times(x, yNext))));
}

/** x y_n′(x). */
export function ySlope(n: i32, x: v128, y: v128, yNext: v128): v128 {
  return minus(times(splat(f64(n)), y), times(x, yNext));
}

// The j and y solutions of one wave in a shell, at both radii. y overflows at high orders, so it is carried with a
// power of two taken out; the Wronskian then gives j scaled the other way.
import { minus, plus, splat, times } from "@scatterkit/numerics/assembly";
import { jFrom, y0, y1, yAbove, ySlope } from "./bessel";
import { innerShare } from "./inputs";
import { INNER, INNER_VALUE, modeAt, OUTER_VALUE, SOLUTION_BYTES } from "./modes";

/** 2^exponent for whole exponents up to 1023; it underflows to 0. */
function powerOfTwo(exponent: v128): v128 {
  const biased = i32x4.trunc_sat_f64x2_s_zero(f64x2.max(plus(exponent, splat(1023)), splat(0)));
  return i64x2.shl(i64x2.extend_low_i32x4_s(biased), 52);
}

/** The power of two to take out of y: its exponent once that passes 64, and otherwise 0. */
function excess(y: v128): v128 {
  const field = i64x2.shr_u(f64x2.abs(y), 52);
  const exponent = minus(f64x2.convert_low_i32x4_s(v128.shuffle<i32>(field, field, 0, 2, 0, 2)), splat(1023));
  return v128.and(exponent, f64x2.gt(exponent, splat(64)));
}

/** Stores z and ẑ of both solutions at one radius, each times its factor. */
function storeRadius(
  place: usize,
  n: i32,
  x: v128,
  ratio: v128,
  y: v128,
  yNext: v128,
  jFactor: v128,
  yFactor: v128,
): void {
  const j = times(jFrom(x, ratio, y, yNext), jFactor);
  v128.store(place, j);
  v128.store(place, times(minus(splat(f64(n)), ratio), j), 16);
  v128.store(place + SOLUTION_BYTES, times(y, yFactor));
  v128.store(place + SOLUTION_BYTES, times(ySlope(n, x, y, yNext), yFactor), 16);
}

/** Fills the field `wave` of each mode, from the ratios in the field `ratios`. `x` is the wave's outer argument. */
export function storeShellWave(modes: usize, last: i32, x: v128, ratios: usize, wave: usize): void {
  const xInner = times(x, splat(innerShare));
  let outer = y0(x);
  let outerNext = y1(x);
  let inner = y0(xInner);
  let innerNext = y1(xInner);
  let exponentGap = splat(0);
  for (let n = 0; n <= last; n++) {
    const outerExcess = excess(outerNext);
    const innerExcess = excess(innerNext);
    const outerFactor = powerOfTwo(f64x2.neg(outerExcess));
    const innerFactor = powerOfTwo(f64x2.neg(innerExcess));
    outer = times(outer, outerFactor);
    outerNext = times(outerNext, outerFactor);
    inner = times(inner, innerFactor);
    innerNext = times(innerNext, innerFactor);
    exponentGap = plus(exponentGap, minus(outerExcess, innerExcess));

    // This puts each solution on one scale at both radii. At 0, the mode no longer reaches the core.
    const reach = powerOfTwo(exponentGap);
    const mode = modeAt(modes, n);
    storeRadius(mode + wave + OUTER_VALUE, n, x, v128.load(mode + ratios), outer, outerNext, splat(1), reach);
    storeRadius(
      mode + wave + INNER_VALUE,
      n,
      xInner,
      v128.load(mode + ratios + INNER),
      inner,
      innerNext,
      reach,
      splat(1),
    );

    const outerAbove = yAbove(n, x, outer, outerNext);
    const innerAbove = yAbove(n, xInner, inner, innerNext);
    outer = outerNext;
    outerNext = outerAbove;
    inner = innerNext;
    innerNext = innerAbove;
  }
}

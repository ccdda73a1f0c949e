// k f(θ) = −i Σ (2n + 1) A_n P_n(cos θ), for the time factor exp(−iωt).
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import { jFrom, y0, y1, yAbove, ySlope } from "./bessel";
import { angleCount, backIm, backRe, cosines, scatteredIm, scatteredRe, total } from "./inputs";
import { D_MEDIUM, modeAt, P, Q, TERM_IM, TERM_RE } from "./modes";

/** Finds A_n = −U/(U + iV), with U = Q ĵ − P j and V = Q ŷ − P y, and stores the backscatter and the total. */
export function sumModes(modes: usize, last: i32, orders: v128, x: v128, pair: i32): void {
  let y = y0(x);
  let yNext = y1(x);
  let re = splat(0);
  let im = re;
  let power = re;
  for (let n = 0; n <= last; n++) {
    const mode = modeAt(modes, n);
    const ratio = v128.load(mode + D_MEDIUM);
    const p = v128.load(mode + P);
    const q = v128.load(mode + Q);
    const u = times(minus(times(q, minus(splat(f64(n)), ratio)), p), jFrom(x, ratio, y, yNext));
    const v = minus(times(q, ySlope(n, x, y, yNext)), times(p, y));
    const weight = over(times(splat(f64(2 * n + 1)), u), plus(times(u, u), times(v, v)));
    // Past a lane's own last order y may have overflowed; and U = 0 scatters nothing, whatever V is.
    const counts = v128.and(f64x2.ge(orders, splat(f64(n))), f64x2.ne(u, splat(0)));
    const loss = v128.and(times(weight, u), counts);
    const termIm = v128.and(times(weight, v), counts);
    v128.store(mode + TERM_RE, f64x2.neg(loss));
    v128.store(mode + TERM_IM, termIm);
    // P_n(−1) = (−1)ⁿ, and |A_n|² = −Re A_n since nothing is absorbed.
    re = n & 1 ? minus(re, termIm) : plus(re, termIm);
    im = n & 1 ? minus(im, loss) : plus(im, loss);
    power = plus(power, loss);
    const above = yAbove(n, x, y, yNext);
    y = yNext;
    yNext = above;
  }
  const place = usize(pair) * 16;
  v128.store(backRe + place, re);
  v128.store(backIm + place, im);
  v128.store(total + place, power);
}

/** Sums the stored terms of one lane's frequency for every angle, two angles at a time. */
export function sumAngles(modes: usize, last: i32, pair: i32, lane: i32): void {
  const row = usize(pair * 2 + lane) * usize(angleCount) * 8;
  for (let angle: usize = 0; angle < usize(angleCount) * 8; angle += 16) {
    const cosine = v128.load(cosines + angle);
    let legendre = splat(1);
    let below = splat(0);
    let re = below;
    let im = below;
    for (let n = 0; n <= last; n++) {
      const mode = modeAt(modes, n) + usize(lane) * 8;
      re = plus(re, times(v128.load64_splat(mode + TERM_IM), legendre));
      im = minus(im, times(v128.load64_splat(mode + TERM_RE), legendre));
      // In this form the recurrence is exact at 0° and 180°.
      const product = times(cosine, legendre);
      const above = plus(product, times(splat(f64(n) / f64(n + 1)), minus(product, below)));
      below = legendre;
      legendre = above;
    }
    v128.store(scatteredRe + row + angle, re);
    v128.store(scatteredIm + row + angle, im);
  }
}

// P and Q of spheres that are of one material throughout.
import { minus, plus, splat, times } from "@scatterkit/numerics/assembly";
import { densityRatio } from "./inputs";
import { D_LONGITUDINAL, D_TRANSVERSE, modeAt, P, Q } from "./modes";

export function storeBoundary(mode: usize, p: v128, q: v128): void {
  v128.store(mode + P, p);
  v128.store(mode + Q, q);
}

/** A rigid surface (0, 1) or a pressure-release one (1, 0). */
export function idealSurface(modes: usize, last: i32, p: f64, q: f64): void {
  for (let n = 0; n <= last; n++) storeBoundary(modeAt(modes, n), splat(p), splat(q));
}

/** Anderson (1950). */
export function fluidSphere(modes: usize, last: i32): void {
  for (let n = 0; n <= last; n++) {
    const mode = modeAt(modes, n);
    storeBoundary(mode, times(splat(densityRatio), minus(splat(f64(n)), v128.load(mode + D_LONGITUDINAL))), splat(1));
  }
}

/**
 * Faran (1951) and MacLennan (1981), with the terms that cancel at small ka taken out, so that the form holds its
 * digits down to ka = 1e-12. With H = x_t²/2 and E = H − Dt:
 *
 *     P = (ρ/ρs) H (n E − Dl (n + 1 + E))
 *     Q = (n − 1)((n + 1)(n + 2) Dl + n (n + 2) Dt − (2n + 1) H) + E (H − 2 Dl) − n (n + 1) Dl Dt
 */
export function solidSphere(modes: usize, last: i32, xTransverse: v128): void {
  const h = times(splat(0.5), times(xTransverse, xTransverse));
  const load = times(splat(densityRatio), h);
  const breathing = v128.load(modes + D_LONGITUDINAL);
  storeBoundary(modes, f64x2.neg(times(load, breathing)), minus(h, plus(breathing, breathing)));
  for (let order = 1; order <= last; order++) {
    const n = f64(order);
    const mode = modeAt(modes, order);
    const dl = v128.load(mode + D_LONGITUDINAL);
    const dt = v128.load(mode + D_TRANSVERSE);
    const e = minus(h, dt);
    const p = times(load, minus(times(splat(n), e), times(dl, plus(splat(n + 1), e))));
    const waves = plus(times(splat((n + 1) * (n + 2)), dl), times(splat(n * (n + 2)), dt));
    const linear = times(splat(n - 1), minus(waves, times(splat(2 * n + 1), h)));
    const quadratic = minus(times(e, minus(h, plus(dl, dl))), times(splat(n * (n + 1)), times(dl, dt)));
    storeBoundary(mode, p, plus(linear, quadratic));
  }
}

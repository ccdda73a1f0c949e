// The exponential, sine and cosine integrals. Results go into `out`, so that hot loops allocate nothing.

export const EULER_GAMMA = 0.5772156649015329;

/** Below this |z| the power series loses less than a digit, and above it the continued fraction is short. */
const SERIES_END = 4;

/** The entire part, Ein(z) = E₁(z) + ln z + γ = −Σ (−z)ⁿ/(n n!) (Abramowitz and Stegun 5.1.11). */
function entirePart(x: number, y: number, out: Float64Array): void {
  let re = x;
  let im = y;
  out[0] = x;
  out[1] = y;
  for (let n = 2; Math.abs(re) + Math.abs(im) > 1e-17; n++) {
    const next = (im * y - re * x) / n;
    im = -(re * y + im * x) / n;
    re = next;
    out[0] += re / n;
    out[1] += im / n;
  }
}

/** E₁(z) = e^−z/(z + 1 − 1²/(z + 3 − 2²/(z + 5 − ...))), the even part of Abramowitz and Stegun 5.1.22. */
function continuedFraction(x: number, y: number, size: number, out: Float64Array): void {
  // The error after n levels falls as exp(−4 Re √(nz)), which is slowest on the imaginary axis.
  const levels = Math.ceil(180 / size) + 3;
  let re = x + 2 * levels + 1;
  let im = y;
  for (let n = levels; n > 0; n--) {
    const factor = (n * n) / (re * re + im * im);
    re = x + 2 * n - 1 - factor * re;
    im = y + factor * im;
  }
  const scale = Math.exp(-x) / (re * re + im * im);
  const cos = Math.cos(y);
  const sin = Math.sin(y);
  out[0] = scale * (re * cos - im * sin);
  out[1] = -scale * (re * sin + im * cos);
}

/**
 * Writes [Re, Im] of E₁(x + iy), to about 1e-15 absolute, for x ≥ 0 or |z| ≤ 4. On the cut along the negative axis,
 * the sign of y = ±0 picks the side.
 */
export function exponentialIntegral(x: number, y: number, out: Float64Array): void {
  const size = Math.hypot(x, y);
  if (size > SERIES_END) {
    continuedFraction(x, y, size, out);
    return;
  }
  entirePart(x, y, out);
  out[0] -= EULER_GAMMA + Math.log(size);
  out[1] -= Math.atan2(y, x);
}

/** Writes [Si(x), Ci(x)] for x > 0, to about 1e-15 absolute, from E₁(ix) = −Ci(x) + i (Si(x) − π/2). */
export function sineCosineIntegrals(x: number, out: Float64Array): void {
  const isSmall = x <= SERIES_END;
  if (isSmall) entirePart(0, x, out);
  else continuedFraction(0, x, x, out);
  const ci = (isSmall ? EULER_GAMMA + Math.log(x) : 0) - out[0];
  out[0] = out[1] + (isSmall ? 0 : Math.PI / 2);
  out[1] = ci;
}

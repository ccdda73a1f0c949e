import { EULER_GAMMA } from "./exponential-integral.ts";

const SERIES_END = 2;
const SERIES_TERMS = 13;
/** The trapezoidal rule errs by exp(−2π √|z|/STEP) at most, and its last node has a weight of 2e-16. */
const STEP = 0.25;
const NODES = 25;

/**
 * With q = z²/4, L = ln(z/2) + γ and harmonic numbers Hₙ: K₀ = Σ (Hₙ − L) qⁿ/n!², and from its derivative
 * z K₁ = Σ (1 − 2n (Hₙ − L)) qⁿ/n!² (Abramowitz and Stegun 9.6.13).
 */
function series(x: number, y: number, out: Float64Array): void {
  const square = x * x + y * y;
  const qRe = (x * x - y * y) / 4;
  const qIm = (x * y) / 2;
  const gapIm = -Math.atan2(y, x);
  let gapRe = -Math.log(square / 4) / 2 - EULER_GAMMA;
  let re = 1;
  let im = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  for (let n = 0; n < SERIES_TERMS; n++) {
    const termRe = gapRe * re - gapIm * im;
    const termIm = gapRe * im + gapIm * re;
    out[0] += termRe;
    out[1] += termIm;
    slopeRe += re - 2 * n * termRe;
    slopeIm += im - 2 * n * termIm;
    const next = (re * qRe - im * qIm) / (n + 1) ** 2;
    im = (re * qIm + im * qRe) / (n + 1) ** 2;
    re = next;
    gapRe += 1 / (n + 1);
  }
  out[2] = (slopeRe * x + slopeIm * y) / square;
  out[3] = (slopeIm * x - slopeRe * y) / square;
}

/** With s = √(t² + 2z) and t over the whole axis: K₀ = e^−z ∫ exp(−t²)/s dt, and z K₁ = e^−z ∫ exp(−t²) t² s dt. */
function integral(x: number, y: number, out: Float64Array): void {
  let re0 = 0;
  let im0 = 0;
  let re1 = 0;
  let im1 = 0;
  for (let j = 0; j < NODES; j++) {
    const t2 = (j * STEP) ** 2;
    const weight = (j === 0 ? STEP : 2 * STEP) * Math.exp(-t2 - x);
    const size = Math.sqrt((t2 + 2 * x) ** 2 + 4 * y * y);
    const rootRe = Math.sqrt((size + t2 + 2 * x) / 2);
    const rootIm = y / rootRe;
    re0 += (weight * rootRe) / size;
    im0 -= (weight * rootIm) / size;
    re1 += weight * t2 * rootRe;
    im1 += weight * t2 * rootIm;
  }
  const cos = Math.cos(y);
  const sin = Math.sin(y);
  const overRe = (re1 * x + im1 * y) / (x * x + y * y);
  const overIm = (im1 * x - re1 * y) / (x * x + y * y);
  out[0] = re0 * cos + im0 * sin;
  out[1] = im0 * cos - re0 * sin;
  out[2] = overRe * cos + overIm * sin;
  out[3] = overIm * cos - overRe * sin;
}

/**
 * Writes [Re K₀, Im K₀, Re K₁, Im K₁], the modified Bessel functions at z = x + iy with x ≥ 0, to about 1e-14.
 * On the imaginary axis they are Hankel's functions: K₀(−iu) = (iπ/2) H₀⁽¹⁾(u), and K₁(−iu) = −(π/2) H₁⁽¹⁾(u).
 */
export function besselK01(x: number, y: number, out: Float64Array): void {
  out.fill(0, 0, 4);
  if (x * x + y * y < SERIES_END ** 2) series(x, y, out);
  else integral(x, y, out);
}

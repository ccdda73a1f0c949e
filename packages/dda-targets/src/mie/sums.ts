// What Mie's coefficients add up to, in the conventions of Bohren and Huffman (1983, chapter 4).
import type { ComplexArray } from "@scatterkit/kernel";
import { type Index, type Layer, type MieCoefficients, mieCoefficients } from "./coefficients.ts";

/** Cross-sections over πa², and the mean cosine of the scattering angle. */
export interface MieEfficiencies {
  readonly Qext: number;
  readonly Qsca: number;
  readonly Qabs: number;
  readonly g: number;
  /** 4π times the differential cross-section at 180°. */
  readonly Qback: number;
}

export function sumEfficiencies(x: number, { terms, a, b, absorbed }: MieCoefficients): MieEfficiencies {
  let scattered = 0;
  let forward = 0;
  let backRe = 0;
  let backIm = 0;
  for (let n = 1, i = 2; n <= terms; n++, i += 2) {
    scattered += (2 * n + 1) * (a[i] * a[i] + a[i + 1] * a[i + 1] + b[i] * b[i] + b[i + 1] * b[i + 1]);
    const withLast = a[i] * a[i - 2] + a[i + 1] * a[i - 1] + b[i] * b[i - 2] + b[i + 1] * b[i - 1];
    forward += (n - 1 / n) * withLast + ((2 * n + 1) / (n * (n + 1))) * (a[i] * b[i] + a[i + 1] * b[i + 1]);
    backRe = (2 * n + 1) * (a[i] - b[i]) - backRe;
    backIm = (2 * n + 1) * (a[i + 1] - b[i + 1]) - backIm;
  }
  const Qsca = (2 * scattered) / (x * x);
  const Qabs = (2 * absorbed) / (x * x);
  const Qback = (backRe * backRe + backIm * backIm) / (x * x);
  return { Qext: Qsca + Qabs, Qsca, Qabs, g: scattered > 0 ? (2 * forward) / scattered : 0, Qback };
}

/** Writes the amplitudes S₁ and S₂ at `at`, for the scattering angle whose cosine is `mu`. */
export function sumAmplitudes(
  { terms, a, b }: MieCoefficients,
  mu: number,
  S1: ComplexArray,
  S2: ComplexArray,
  at: number,
): void {
  let re1 = 0;
  let im1 = 0;
  let re2 = 0;
  let im2 = 0;
  let below = 0;
  let pi = 1;
  for (let n = 1, i = 2; n <= terms; n++, i += 2) {
    // Wiscombe's form of the recurrences of πₙ and τₙ (1980).
    const gap = mu * pi - below;
    const tau = n * gap - below;
    const weight = (2 * n + 1) / (n * (n + 1));
    re1 += weight * (a[i] * pi + b[i] * tau);
    im1 += weight * (a[i + 1] * pi + b[i + 1] * tau);
    re2 += weight * (a[i] * tau + b[i] * pi);
    im2 += weight * (a[i + 1] * tau + b[i + 1] * pi);
    below = pi;
    pi = mu * pi + ((n + 1) * gap) / n;
  }
  S1.re[at] = re1;
  S1.im[at] = im1;
  S2.re[at] = re2;
  S2.im[at] = im2;
}

/**
 * The efficiencies of a sphere with the size parameter x = ka and the index m, both relative to the medium. With
 * `core`, m is the shell's. Nothing is checked: time and memory grow as x and |m| x, and m may not be 0.
 */
export function mieEfficiencies(x: number, m: Index, core?: Layer): MieEfficiencies {
  return sumEfficiencies(x, mieCoefficients(x, m, core));
}

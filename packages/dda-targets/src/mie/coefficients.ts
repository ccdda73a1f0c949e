// Mie's coefficients of a sphere with or without a core (Bohren and Huffman 1983; for the shell, Yang 2003).
//
// A radial function f of order n and argument z is carried as its ratio Δ = z fₙ₊₁/fₙ = n + 1 − z f'/f. Unlike the
// logarithmic derivative, Δ is small for a small sphere, so the leading terms n + 1 never have to cancel.
// All arrays are [n][re, im], from n = 0, and hold values from n = 1 on.

export interface Index {
  readonly re: number;
  readonly im: number;
}

/** A size parameter, and an index relative to the medium. */
export interface Layer {
  readonly x: number;
  readonly m: Index;
}

export interface MieCoefficients {
  readonly terms: number;
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** Σ (2n + 1)(Re aₙ − |aₙ|² + Re bₙ − |bₙ|²), found without the subtraction. */
  readonly absorbed: number;
}

/** The ratios of the regular function ψ and of the outgoing one ξ, at one argument. */
interface Ratios {
  readonly psi: Float64Array;
  readonly xi: Float64Array;
}

/** The ratios of the electric and of the magnetic waves at a surface. */
type Waves = readonly [electric: Float64Array, magnetic: Float64Array];

/** Wiscombe's count (1980) and six more, since backscatter converges more slowly than the efficiencies do. */
export function termsFor(x: number): number {
  return Math.floor(x + 4.05 * Math.cbrt(x) + 8);
}

function multiply(values: Float64Array, at: number, re: number, im: number): void {
  const product = values[at] * re - values[at + 1] * im;
  values[at + 1] = values[at] * im + values[at + 1] * re;
  values[at] = product;
}

function divide(values: Float64Array, at: number, re: number, im: number): void {
  const norm = re * re + im * im;
  multiply(values, at, re / norm, -im / norm);
}

/** Δₙ₋₁ = z²/(2n + 1 − Δₙ) is stable downwards, and forgets its starting value well above both n and |z|. */
function psiRatios({ x, m }: Layer, terms: number): Float64Array {
  const size = x * Math.hypot(m.re, m.im);
  const squareRe = x * x * (m.re * m.re - m.im * m.im);
  const squareIm = 2 * x * x * m.re * m.im;
  const ratios = new Float64Array(2 * terms + 2);
  let re = 0;
  let im = 0;
  for (let n = Math.ceil(Math.max(terms, size) + 8 * Math.cbrt(size) + 16); n > 0; n--) {
    if (n <= terms) {
      ratios[2 * n] = re;
      ratios[2 * n + 1] = im;
    }
    // At a zero of ψ the ratio has a pole, for which any huge number will do.
    const gap = 2 * n + 1 - re || 1e-50;
    const norm = gap * gap + im * im;
    re = (squareRe * gap - squareIm * im) / norm;
    im = (squareIm * gap + squareRe * im) / norm;
  }
  return ratios;
}

/** Δₙ = 2n + 1 − z²/Δₙ₋₁ is stable upwards for ξ, from Δ₀ = 1 − iz. */
function ratiosAt(layer: Layer, terms: number): Ratios {
  const re = layer.x * layer.m.re;
  const im = layer.x * layer.m.im;
  const xi = new Float64Array(2 * terms + 2);
  xi[0] = 1 + im;
  xi[1] = -re;
  for (let i = 2; i < xi.length; i += 2) {
    xi[i] = im * im - re * re;
    xi[i + 1] = -2 * re * im;
    divide(xi, i, xi[i - 2], xi[i - 1]);
    xi[i] += i + 1;
  }
  return { psi: psiRatios(layer, terms), xi };
}

/** Outwards through a surface: the magnetic Δ is continuous, and so is (n + 1 − Δ)/ε of the electric waves. */
function crossSurface([electric, magnetic]: Waves, inside: Index, outside: Index): Waves {
  const contrast = Float64Array.of(outside.re, outside.im);
  divide(contrast, 0, inside.re, inside.im);
  multiply(contrast, 0, contrast[0], contrast[1]);
  const crossed = electric.slice();
  for (let n = 1; 2 * n < crossed.length; n++) {
    multiply(crossed, 2 * n, contrast[0], contrast[1]);
    crossed[2 * n] += (n + 1) * (1 - contrast[0]);
    crossed[2 * n + 1] -= (n + 1) * contrast[1];
  }
  return [crossed, magnetic];
}

/** For the wave ψ − cξ with the ratio `wave`: cξ/ψ = (Δ − Δψ)/(Δ − Δξ), times `scale`. */
function outgoingShare(wave: Float64Array, { psi, xi }: Ratios, scale: Float64Array): Float64Array {
  const share = scale.slice();
  for (let i = 2; i < share.length; i += 2) {
    multiply(share, i, wave[i] - psi[i], wave[i + 1] - psi[i + 1]);
    divide(share, i, wave[i] - xi[i], wave[i + 1] - xi[i + 1]);
  }
  return share;
}

/**
 * ψ/ξ at the inner surface of a shell over ψ/ξ at its outer one. By the Wronskian ψ/ξ = iz/((Δψ − Δξ) ξ²), and only
 * the quotient of the two ξ is formed, since each alone overflows in a metal.
 */
function shellDecay(coreX: number, { x, m }: Layer, inner: Ratios, outer: Ratios): Float64Array {
  const decay = new Float64Array(inner.xi.length);
  const fading = Math.exp(-m.im * (x - coreX));
  const quotient = Float64Array.of(fading * Math.cos(m.re * (x - coreX)), fading * Math.sin(m.re * (x - coreX)));
  const ratio = coreX / x;
  for (let i = 2; i < decay.length; i += 2) {
    multiply(quotient, 0, ratio * outer.xi[i - 2], ratio * outer.xi[i - 1]);
    divide(quotient, 0, inner.xi[i - 2], inner.xi[i - 1]);
    decay[i] = ratio * (quotient[0] * quotient[0] - quotient[1] * quotient[1]);
    decay[i + 1] = ratio * 2 * quotient[0] * quotient[1];
    multiply(decay, i, outer.psi[i] - outer.xi[i], outer.psi[i + 1] - outer.xi[i + 1]);
    divide(decay, i, inner.psi[i] - inner.xi[i], inner.psi[i + 1] - inner.xi[i + 1]);
  }
  return decay;
}

/** The waves just within the outer surface. */
function wavesInside(layer: Layer, core: Layer | undefined, terms: number): Waves {
  const regular = psiRatios(core ?? layer, terms);
  if (!core) return [regular, regular];
  const [inner, outer] = [ratiosAt({ x: core.x, m: layer.m }, terms), ratiosAt(layer, terms)];
  const decay = shellDecay(core.x, layer, inner, outer);
  // Without loss the ratios are real, but for rounding in ξ, which would show as absorption.
  const isLossless = core.m.re * core.m.im === 0 && layer.m.re * layer.m.im === 0;
  const [electric, magnetic] = crossSurface([regular, regular], core.m, layer.m).map((start) => {
    // With t = cξ/ψ at the outer surface, Δ = (Δψ − t Δξ)/(1 − t).
    const wave = outgoingShare(start, inner, decay);
    for (let i = 2; i < wave.length; i += 2) {
      const re = wave[i];
      const im = wave[i + 1];
      multiply(wave, i, -outer.xi[i], -outer.xi[i + 1]);
      wave[i] += outer.psi[i];
      wave[i + 1] += outer.psi[i + 1];
      divide(wave, i, 1 - re, -im);
      if (isLossless) wave[i + 1] = 0;
    }
    return wave;
  });
  return [electric, magnetic];
}

/** `x` and `m` are those of the whole sphere, or of its shell. Time is exp(−iωt). */
export function mieCoefficients(x: number, m: Index, core?: Layer): MieCoefficients {
  const terms = termsFor(x);
  const medium = { re: 1, im: 0 };
  const waves = crossSurface(wavesInside({ x, m }, core, terms), m, medium);
  const outside = ratiosAt({ x, m: medium }, terms);
  const { psi, xi } = outside;

  // ψ/ξ comes from the Wronskian. Starting from ψ₀ = sin x would fail where x is a multiple of π.
  const psiOverXi = new Float64Array(2 * terms + 2);
  const inverseXi = Float64Array.of(Math.sin(x), Math.cos(x));
  const inverseNorms = new Float64Array(terms + 1);
  for (let n = 1, i = 2; n <= terms; n++, i += 2) {
    divide(inverseXi, 0, xi[i - 2] / x, xi[i - 1] / x);
    psiOverXi[i] = -2 * x * inverseXi[0] * inverseXi[1];
    psiOverXi[i + 1] = x * (inverseXi[0] * inverseXi[0] - inverseXi[1] * inverseXi[1]);
    divide(psiOverXi, i, psi[i] - xi[i], -xi[i + 1]);
    inverseNorms[n] = inverseXi[0] * inverseXi[0] + inverseXi[1] * inverseXi[1];
  }

  let absorbed = 0;
  const [a, b] = waves.map((wave) => {
    const c = outgoingShare(wave, outside, psiOverXi);
    for (let n = 1, i = 2; n <= terms; n++, i += 2) {
      // The flux into the sphere, Re c − |c|² = x Im Δ/|ξ (Δ − Δξ)|², also restores Re c where it is tiny beside Im c.
      const loss = (x * wave[i + 1] * inverseNorms[n]) / ((wave[i] - xi[i]) ** 2 + (wave[i + 1] - xi[i + 1]) ** 2);
      c[i] = c[i] * c[i] + c[i + 1] * c[i + 1] + loss;
      absorbed += (2 * n + 1) * loss;
    }
    return c;
  });
  return { terms, a, b, absorbed };
}

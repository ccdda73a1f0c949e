/** The rule errs by exp(−π²/STEP²), and so does cutting it off after NODES. */
const NODES = 12;
const STEP = Math.sqrt(Math.PI / NODES);
/** exp(−t²) at t = j STEP/2. */
const WEIGHTS = new Float64Array(2 * NODES).map((_, j) => Math.exp(-(((j * STEP) / 2) ** 2)));

/**
 * Writes [Re, Im] of the Faddeeva function w(z) = exp(−z²) erfc(−iz) at z = x + iy with y ≥ 0, to about 1e-15.
 *
 * It is the trapezoidal rule for w = (i/π) ∫ exp(−t²)/(z − t) dt, with the residue of the pole at t = z (Matta and
 * Reichel 1971). Of two grids half a step apart, the one further from x is used, so that nothing cancels.
 */
export function faddeeva(x: number, y: number, out: Float64Array): void {
  const steps = x / STEP;
  const isShifted = Math.abs(steps - Math.round(steps)) < 0.25;
  let re = 0;
  let im = 0;
  for (let j = (isShifted ? 1 : 2) - 2 * NODES; j < 2 * NODES; j += 2) {
    const gap = x - (j * STEP) / 2;
    const weight = WEIGHTS[Math.abs(j)] / (gap * gap + y * y);
    re += weight * y;
    im += weight * gap;
  }
  out[0] = (re * STEP) / Math.PI;
  out[1] = (im * STEP) / Math.PI;
  if (y >= Math.PI / STEP) return;

  // The pole adds 2 exp(−z²)/(1 ± exp(−2πiz/STEP)).
  const growth = (isShifted ? 1 : -1) * Math.exp((2 * Math.PI * y) / STEP);
  const belowRe = 1 + growth * Math.cos(2 * Math.PI * steps);
  const belowIm = -growth * Math.sin(2 * Math.PI * steps);
  const scale = (2 * Math.exp(y * y - x * x)) / (belowRe * belowRe + belowIm * belowIm);
  const cos = Math.cos(2 * x * y);
  const sin = Math.sin(2 * x * y);
  out[0] += scale * (cos * belowRe - sin * belowIm);
  out[1] -= scale * (sin * belowRe + cos * belowIm);
}

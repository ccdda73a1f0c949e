// The kernel's inputs, which src/series/solver.ts sets by name. Addresses are of arrays of doubles.

export let boundary: i32 = 0;
/** Density of the medium over that of the body or shell. */
export let densityRatio: f64 = 0;
/** Sound speed of the medium over the longitudinal speed, the transverse speed and the core's speed. */
export let longitudinalRatio: f64 = 0;
export let transverseRatio: f64 = 0;
export let coreRatio: f64 = 0;
/** Density of the core over that of the shell; 0 for a vacuum. */
export let coreDensityRatio: f64 = 0;
/** Inner radius over outer radius. */
export let innerShare: f64 = 0;

/** [pair][2] values of ka. Each lane has one. */
export let sizes: usize = 0;
export let pairCount: i32 = 0;
export let pairsPerTask: i32 = 0;
/** [angle] cosines of the scattering angles; the count is even. */
export let cosines: usize = 0;
export let angleCount: i32 = 0;

/** Out, [pair][2]: k f(180°), and k² σ_total/4π. */
export let backRe: usize = 0;
export let backIm: usize = 0;
export let total: usize = 0;
/** Out, [pair][2][angle]: k f(θ). */
export let scatteredRe: usize = 0;
export let scatteredIm: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;

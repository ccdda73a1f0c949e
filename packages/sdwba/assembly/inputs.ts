// The kernels' inputs, which src/integral/solver.ts sets by name. Addresses are of arrays of doubles.

/** The body, two straight parts to a record; see part.ts. */
export let parts: usize = 0;
export let pairCount: i32 = 0;
/** The pieces that get a random phase each. A piece is one part or several. */
export let pieceCount: i32 = 0;
/** Whether the integrand has the factor 1/h of the `line` form. */
export let isLineForm: i32 = 0;

/** The tables of src/integral/rules.ts, and that of `jinc`. */
export let orders: usize = 0;
export let rules: usize = 0;
export let jincTable: usize = 0;

/** [wave][6]: k, the direction of travel (3), the deviation of the phase noise, and the number of its random stream. */
export let waves: usize = 0;
export let waveCount: i32 = 0;
export let wavesPerTask: i32 = 0;
/** Out, [wave][4]: Σ f_j as (re, im), Σ |f_j|², and one unused. */
export let sums: usize = 0;

export let seed: f64 = 0;
export let realizationCount: i32 = 0;
export let realizationsPerTask: i32 = 0;
/** Out, [wave][realization][2]: Σ f_j exp(iφ_j). */
export let realizations: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;

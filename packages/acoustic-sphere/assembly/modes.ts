// A thread's scratch is one record for each mode n. These are the byte offsets of its fields, each a vector.

/** D_n = x j_(n+1)/j_n of the medium, and of the longitudinal and transverse waves at the outer radius. */
export const D_MEDIUM: usize = 0;
export const D_LONGITUDINAL: usize = 16;
export const D_TRANSVERSE: usize = 32;
/** The same at the inner radius of a shell, where the core takes the place of the medium. */
export const INNER: usize = 48;
export const D_CORE: usize = INNER;
/** P/Q is r (∂p/∂r)/p just outside the surface. */
export const P: usize = 96;
export const Q: usize = 112;
/** (2n + 1) A_n. */
export const TERM_RE: usize = 128;
export const TERM_IM: usize = 144;
/** Only shells have these: for each wave, the j solution and then the y solution. */
export const LONGITUDINAL: usize = 160;
export const TRANSVERSE: usize = 288;
/** src/series/solver.ts reserves this much for each mode. */
export const MODE_BYTES: usize = 416;

/** Within a solution: z and ẑ = x z′(x) at the outer radius, then at the inner one. */
export const OUTER_VALUE: usize = 0;
export const OUTER_SLOPE: usize = 16;
export const INNER_VALUE: usize = 32;
export const INNER_SLOPE: usize = 48;
export const SOLUTION_BYTES: usize = 64;

export function modeAt(modes: usize, n: i32): usize {
  return modes + usize(n) * MODE_BYTES;
}

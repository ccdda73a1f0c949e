import { Complex } from "@scatterkit/kernel";
import type { System } from "./system.ts";

/** The solutions at the wavelengths before this one, newest first, and how fast the last solve converged. */
export interface History {
  solutions: Float64Array[];
  /** The factor by which an iteration cut the residual, on average. */
  rate: number;
}

/**
 * Sets x to the mixture of earlier solutions that leaves the least residual. Each costs a product, so it stops at one
 * that helps less than an iteration would. On entry x is 0, and r is the right-hand side with the norm 1.
 */
export async function warmStart(
  { machine, multiply, work, x, r }: System,
  { solutions, rate }: History,
): Promise<void> {
  let residual = 1;
  for (const [i, solution] of solutions.entries()) {
    // Gram-Schmidt on the products q = A z, with the same steps on z.
    const [z, q] = [work(2 * i), work(2 * i + 1)];
    z.set(solution);
    await multiply(q, z);
    const before = Math.sqrt((await machine.dot(q, q, true)).re);
    let norm = before;
    for (let j = 0; j < i; j++) {
      const overlap = new Complex(await machine.dot(work(2 * j + 1), q, true)).neg();
      await machine.combine(z, Complex.ONE, z, overlap, work(2 * j));
      ({ norm } = await machine.combine(q, Complex.ONE, q, overlap, work(2 * j + 1)));
    }
    // What is left of it is rounding error.
    if (!(norm > 1e-5 * before)) return;
    for (const vector of [z, q]) await machine.combine(vector, new Complex(1 / norm), vector, Complex.ZERO, vector);
    const weight = new Complex(await machine.dot(q, r, true));
    await machine.combine(x, Complex.ONE, x, weight, z);
    const left = (await machine.combine(r, Complex.ONE, r, weight.neg(), q)).norm;
    if (left > rate * residual) return;
    residual = left;
  }
}

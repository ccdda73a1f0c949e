// Krylov solvers. Each improves x and its residual r in place, and stops when `isDone` says so or when it breaks down.
// The first three are for complex symmetric systems: they use the unconjugated product, and one system product a step.
import { Complex } from "@scatterkit/kernel";
import type { Machine, Scalar, Unknowns } from "./machine.ts";

export interface Iteration {
  readonly machine: Machine;
  multiply(target: Unknowns, x: Unknowns): Promise<void>;
  /** Work vector i. */
  work(i: number): Unknowns;
  /** Hears the residual's norm after each step. */
  isDone(norm: number): boolean;
}

/** Resolves to false on a breakdown. */
type Method = (x: Unknowns, r: Unknowns, iteration: Iteration) => Promise<boolean>;

const ONE = Complex.ONE;

/** Undefined on a breakdown. */
function ratio(top: Scalar, bottom: Scalar): Complex | undefined {
  const quotient = new Complex(top.re, top.im).div(bottom.re, bottom.im);
  return quotient.isFinite() && !quotient.isZero() ? quotient : undefined;
}

/** Conjugate orthogonal conjugate residuals (Sogabe and Zhang 2007). */
const cocr: Method = async (x, r, { machine, multiply, work, isDone }) => {
  const [p, ap, ar] = [work(0).fill(0), work(1).fill(0), work(2)];
  for (let previous: Scalar = ONE; ; ) {
    await multiply(ar, r);
    const rho = await machine.dot(r, ar);
    const beta = ratio(rho, previous);
    if (!beta) return false;
    await machine.combine(p, ONE, r, beta, p);
    const alpha = ratio(rho, (await machine.combine(ap, ONE, ar, beta, ap)).square);
    if (!alpha) return false;
    await machine.combine(x, ONE, x, alpha, p);
    if (isDone((await machine.combine(r, ONE, r, alpha.neg(), ap)).norm)) return true;
    previous = rho;
  }
};

/** Conjugate orthogonal conjugate gradients (van der Vorst and Melissen 1990). `smooth` may replace each step's norm. */
async function conjugateGradients(
  x: Unknowns,
  r: Unknowns,
  { machine, multiply, work, isDone }: Iteration,
  smooth?: (norm: number) => Promise<number>,
) {
  const [p, ap] = [work(0), work(1)];
  let rho = (await machine.combine(p, ONE, r, Complex.ZERO, r)).square;
  for (;;) {
    await multiply(ap, p);
    const alpha = ratio(rho, await machine.dot(p, ap));
    if (!alpha) return false;
    await machine.combine(x, ONE, x, alpha, p);
    const { norm, square } = await machine.combine(r, ONE, r, alpha.neg(), ap);
    if (isDone(smooth ? await smooth(norm) : norm)) return true;
    const beta = ratio(square, rho);
    if (!beta) return false;
    await machine.combine(p, ONE, r, beta, p);
    rho = square;
  }
}

/** Quasi-minimal residuals (Freund 1992), as the mean of COCG's iterates weighted by 1/‖r‖² (Zhou and Walker 1994). */
const qmr: Method = async (x, r, iteration) => {
  const { machine, work } = iteration;
  const [roughX, roughR] = [work(2), work(3)];
  roughX.set(x);
  roughR.set(r);
  let weights = 1 / (await machine.dot(r, r, true)).re;
  return conjugateGradients(roughX, roughR, iteration, async (norm) => {
    const share = 1 / (1 + weights * norm ** 2);
    const [kept, added] = [new Complex(1 - share), new Complex(share)];
    weights += 1 / norm ** 2;
    await machine.combine(x, kept, x, added, roughX);
    return (await machine.combine(r, kept, r, added, roughR)).norm;
  });
};

/** For any system, with two products a step (van der Vorst 1992). */
const bicgstab: Method = async (x, r, { machine, multiply, work, isDone }) => {
  const [p, v, t, shadow] = [work(0), work(1), work(2), work(3)];
  p.set(r);
  shadow.set(r);
  for (let rho = await machine.dot(shadow, r, true); ; ) {
    await multiply(v, p);
    const alpha = ratio(rho, await machine.dot(shadow, v, true));
    if (!alpha) return false;
    await machine.combine(x, ONE, x, alpha, p);
    const { norm } = await machine.combine(r, ONE, r, alpha.neg(), v);
    if (norm === 0) return isDone(norm);
    await multiply(t, r);
    const square = await machine.dot(t, t, true);
    const least = ratio(await machine.dot(t, r, true), square);
    if (!least) return false;
    // A tiny ω would lose the digits of the next ρ, as it does for metals (Sleijpen and van der Vorst 1995).
    const omega = least.mul(Math.max(1, (0.7 * norm) / (least.abs() * Math.sqrt(square.re))));
    await machine.combine(x, ONE, x, omega, r);
    if (isDone((await machine.combine(r, ONE, r, omega.neg(), t)).norm)) return true;
    const next = await machine.dot(shadow, r, true);
    const beta = ratio(next, rho)?.mul(alpha).div(omega);
    if (!beta) return false;
    await machine.combine(p, beta, p, beta.mul(omega).neg(), v);
    await machine.combine(p, ONE, r, ONE, p);
    rho = next;
  }
};

const cocg: Method = (x, r, iteration) => conjugateGradients(x, r, iteration);

export const METHODS = { cocr, cocg, qmr, bicgstab };

export type MethodName = keyof typeof METHODS;

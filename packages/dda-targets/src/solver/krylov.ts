// Krylov solvers. Each improves x and its residual r in place, and stops when `isDone` says so or when it breaks down.
// The first three are for complex symmetric systems: they use the unconjugated product, and one system product a step,
// and they step each class (see classes.ts) on its own.
import { Complex } from "@scatterkit/kernel";
import type { Machine, Scalar, Size, Unknowns } from "./machine.ts";

export interface Iteration {
  readonly machine: Machine;
  /** How many classes the vectors are split into. */
  readonly classes: number;
  /** About the norm at which `isDone` will stop it. */
  readonly goal: number;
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

/** A class rests once its residual is this share of the goal: going on would end in 0/0. */
const RESTING_SHARE = 1e-2;

/** The arithmetic of the symmetric solvers, with one scalar for each class. */
function classwise({ machine, classes, goal }: Iteration) {
  let norms: readonly number[] = [];
  const addScaled = (target: Unknowns, u: Unknowns, factors: readonly Scalar[], v: Unknowns): Promise<Size[]> =>
    machine.combineClasses(
      target,
      u,
      v,
      factors.map((factor) => [ONE, factor]),
    );
  return {
    zeros: Array.from({ length: classes }, () => Complex.ZERO),
    /** Sets target = u + factor × v. */
    addScaled,
    dot: (u: Unknowns, v: Unknowns): Promise<Scalar[]> => machine.dotClasses(u, v, classes),
    /** Undefined on a breakdown. */
    ratios(tops: readonly Scalar[], bottoms: readonly Scalar[]): Complex[] | undefined {
      const quotients = tops.map((top, i) => (norms[i] < RESTING_SHARE * goal ? Complex.ZERO : ratio(top, bottoms[i])));
      return quotients.every((quotient) => quotient !== undefined) ? quotients : undefined;
    },
    /** Takes factor × v from the residual r. Returns its whole norm, and rᵀ r for each class. */
    async lower(r: Unknowns, factors: readonly Complex[], v: Unknowns): Promise<{ norm: number; squares: Scalar[] }> {
      const sizes = await addScaled(
        r,
        r,
        factors.map((factor) => factor.neg()),
        v,
      );
      norms = sizes.map(({ norm }) => norm);
      return { norm: Math.hypot(...norms), squares: sizes.map(({ square }) => square) };
    },
  };
}

/** Conjugate orthogonal conjugate residuals (Sogabe and Zhang 2007). */
const cocr: Method = async (x, r, iteration) => {
  const { multiply, work, isDone } = iteration;
  const { zeros, addScaled, dot, ratios, lower } = classwise(iteration);
  const [p, ap, ar] = [work(0).fill(0), work(1).fill(0), work(2)];
  await lower(r, zeros, r);
  for (let previous: Scalar[] | undefined; ; ) {
    await multiply(ar, r);
    const rho = await dot(r, ar);
    const beta = previous ? ratios(rho, previous) : zeros;
    if (!beta) return false;
    await addScaled(p, r, beta, p);
    const alpha = ratios(
      rho,
      (await addScaled(ap, ar, beta, ap)).map(({ square }) => square),
    );
    if (!alpha) return false;
    await addScaled(x, x, alpha, p);
    if (isDone((await lower(r, alpha, ap)).norm)) return true;
    previous = rho;
  }
};

/** Conjugate orthogonal conjugate gradients (van der Vorst and Melissen 1990). `smooth` may replace each step's norm. */
async function conjugateGradients(
  x: Unknowns,
  r: Unknowns,
  iteration: Iteration,
  smooth?: (norm: number) => Promise<number>,
) {
  const { multiply, work, isDone } = iteration;
  const { zeros, addScaled, dot, ratios, lower } = classwise(iteration);
  const [p, ap] = [work(0), work(1)];
  p.set(r);
  for (let rho = (await lower(r, zeros, r)).squares; ; ) {
    await multiply(ap, p);
    const alpha = ratios(rho, await dot(p, ap));
    if (!alpha) return false;
    await addScaled(x, x, alpha, p);
    const { norm, squares } = await lower(r, alpha, ap);
    if (isDone(smooth ? await smooth(norm) : norm)) return true;
    const beta = ratios(squares, rho);
    if (!beta) return false;
    await addScaled(p, r, beta, p);
    rho = squares;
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

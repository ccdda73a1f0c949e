// Solves to a bound on the true residual. The iterations run in single precision where they can; each round solves for
// a correction, and the residual is then computed afresh, in double precision if the bound is too tight for single.
import type { Precision } from "@scatterkit/numerics";
import type { MethodName } from "./krylov.ts";
import type { Equations, System } from "./system.ts";
import { type History, warmStart } from "./warm-start.ts";

/** A residual below this cannot be trusted to a product in single precision. */
export const SINGLE_TOLERANCE = 1e-5;
/** The most that one round can gain before its running residual parts from the true one. */
const ROUND_GAIN = { single: 2e-6, double: 1e-14 };
/** A round aims a little below the bound, so that the true residual meets it too. */
const AIM = 0.95;

export interface SolveSettings {
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly method: MethodName;
  readonly precision: Precision;
}

export interface Solved {
  readonly x: Float64Array;
  readonly iterations: number;
  /** ‖b − A x‖/‖b‖. */
  readonly residual: number;
}

export interface SolveTask {
  readonly equations: Equations;
  /** It is overwritten. */
  readonly b: Float64Array;
  readonly history?: History;
  systemIn(precision: Precision): System;
  onResidual(residual: number): void;
}

function normOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

/** target = keep × target + factor × source */
function addScaled(
  target: Float64Array | Float32Array,
  keep: number,
  factor: number,
  source: Float64Array | Float32Array,
): void {
  for (let i = 0; i < target.length; i++) target[i] = keep * target[i] + factor * source[i];
}

export async function solve(
  { equations, b, history, systemIn, onResidual }: SolveTask,
  settings: SolveSettings,
): Promise<Solved> {
  const { tolerance, maxIterations } = settings;
  const x = new Float64Array(b.length);
  const size = normOf(b);
  if (size === 0) return { x, iterations: 0, residual: 0 };
  addScaled(b, 1 / size, 0, b);

  let { method, precision } = settings;
  let checkIn: Precision = tolerance < SINGLE_TOLERANCE ? "double" : precision;
  let [residual, iterations] = [1, 0];
  let remainder: Float64Array | Float32Array = b;

  async function check(): Promise<void> {
    const system = systemIn(checkIn);
    await system.load(equations);
    system.x.set(x);
    residual = await system.updateResidual(b);
    remainder = system.r;
  }

  /** Loads the remainder, scaled to the norm 1 so that single precision cannot underflow. */
  async function startRound(): Promise<System> {
    const system = systemIn(precision);
    await system.load(equations);
    system.r.set(remainder);
    if (residual !== 1) addScaled(system.r, 1 / residual, 0, system.r);
    return system;
  }

  if (history && history.solutions.length > 0) {
    const system = await startRound();
    system.x.fill(0);
    await warmStart(system, history);
    x.set(system.x);
    await check();
  }
  const startResidual = residual;
  while (residual > tolerance && iterations < maxIterations) {
    const system = await startRound();
    const before = residual;
    const goal = Math.max((AIM * tolerance) / before, ROUND_GAIN[precision]);
    const isDone = (norm: number): boolean => {
      onResidual(norm * before);
      return ++iterations >= maxIterations || !(norm > goal);
    };
    const wentWell = await system.iterate(method, { goal, isDone });
    // A round that overflowed is thrown away.
    if (Number.isFinite((await system.machine.dot(system.x, system.x, true)).re)) addScaled(x, 1, before, system.x);
    await check();
    if (wentWell && residual < before / 2) continue;
    if (!wentWell && method !== "bicgstab") method = "bicgstab";
    else if (checkIn === "single") checkIn = "double";
    else if (precision === "single") precision = "double";
    else if (!(residual < 0.99 * before)) break;
  }
  addScaled(x, size, 0, x);
  if (history && iterations > 0) history.rate = Math.min(1, residual / startResidual) ** (1 / iterations);
  return { x, iterations, residual };
}

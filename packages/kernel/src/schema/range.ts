import { InputError } from "../errors.ts";

/** The most values on one axis. */
export const MOST_AXIS_VALUES = 1e7;

/** The least power of ten that makes whole numbers of all these, if there is a modest one. */
function decimalScale(values: readonly number[]): number | undefined {
  for (let power = 0; power <= 22; power++) {
    const scale = Number(`1e${power}`);
    if (values.some((value) => Math.abs(value * scale) > 1e14)) break;
    if (values.every((value) => Math.round(value * scale) / scale === value)) return scale;
  }
  return undefined;
}

/** `count` values from `from`, in whole decimal units where possible: 0.013, and not 0.013000000000000001. */
function progression(from: number, to: number, step: number, count: number): Float64Array {
  if (count > MOST_AXIS_VALUES) {
    const cure = "Use a larger step or a smaller count; a step without a unit is in SI.";
    throw new InputError(`this range has ${count} values, over the limit of 1e7. ${cure}`);
  }
  const scale = decimalScale([from, to, step]);
  const [first, stride] = scale ? [Math.round(from * scale), Math.round(step * scale)] : [from, step];
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = (first + i * stride) / (scale ?? 1);
  values[count - 1] = to;
  return values;
}

/** Both ends are included: if the step does not divide the span, the last step is shorter. */
export function rangeByStep(from: number, to: number, step: number): Float64Array {
  if (step === 0 || (step < 0 && to > from)) throw new InputError("must lead from `from` towards `to`.", "step");
  const steps = Math.ceil(Math.abs((to - from) / step) - 1e-6);
  return progression(from, to, Math.sign(to - from) * Math.abs(step), Math.max(steps, from === to ? 0 : 1) + 1);
}

export function rangeByCount(from: number, to: number, count: unknown): Float64Array {
  const least = from === to ? 1 : 2;
  if (typeof count !== "number" || !Number.isInteger(count) || count < least) {
    throw new InputError(`must be a whole number of at least ${least}, since both ends are included.`, "count");
  }
  const step = count === 1 ? 0 : (to - from) / (count - 1);
  const tidy = Number(step.toPrecision(12));
  return progression(from, to, Math.abs(tidy - step) < 1e-15 * Math.abs(step) ? tidy : step, count);
}

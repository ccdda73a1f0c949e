// The entries of `args`, as in src/solver/machine.ts.
import { args } from "./inputs";

export const TASKS = 0;
/** Addresses of vectors. */
export const TARGET = 1;
export const FIRST = 2;
export const SECOND = 3;
/** [mirror: none, B, C, both][component]: the sign that a component of the field takes in that mirror. */
const SIGNS = 4;
/** Numbers that a kernel names. */
export const NUMBERS = 16;

export function argument(index: i32): f64 {
  return load<f64>(args + usize(index) * 8);
}

export function address(index: i32): usize {
  return usize(argument(index));
}

export function mirrorSign(mirror: i32, component: i32): f64 {
  return argument(SIGNS + mirror * 3 + component);
}

/** The first of `count` items that falls to a task. */
export function shareStart(task: i32, count: i32): i32 {
  return i32((i64(count) * i64(task)) / i64(argument(TASKS)));
}

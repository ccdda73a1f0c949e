import { InputError } from "@scatterkit/kernel";

const MOST_ENTRIES = 2 ** 31 - 1;

export function checkCount(count: number, least: number, key: string): void {
  if (Number.isInteger(count) && count >= least && count <= MOST_ENTRIES) return;
  throw new InputError(`must be a whole number from ${least} to 2^31 − 1, but is ${count}.`, key);
}

export function checkPositive(value: number, key: string): void {
  if (!(value > 0 && value < Infinity)) throw new InputError(`must be positive, but is ${value}.`, key);
}

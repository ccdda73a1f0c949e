import fc from "fast-check";
import { expect } from "vitest";

/** Evenly spread over a range. `fc.double` would crowd its values at zero. */
export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.integer({ min: 0, max: 1e9 }).map((step) => min + ((max - min) * step) / 1e9);
}

/** Evenly spread in the logarithm. */
export function decades(min: number, max: number): fc.Arbitrary<number> {
  return between(Math.log(min), Math.log(max)).map(Math.exp);
}

type Numbers = ArrayLike<number> | { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> };

function flat(numbers: Numbers): number[] {
  return "re" in numbers ? [...Array.from(numbers.re), ...Array.from(numbers.im)] : Array.from(numbers);
}

/** Every value is within `tolerance` times the largest wanted one, or times `scale` if that is larger. */
export function expectClose(got: Numbers | undefined, wanted: Numbers | undefined, tolerance: number, scale = 0): void {
  const [a, b] = [flat(got ?? []), flat(wanted ?? [])];
  expect(a.length).toBe(b.length);
  expect(a.length).toBeGreaterThan(0);
  const size = b.reduce((most, value) => Math.max(most, Math.abs(value)), scale);
  const error = a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
  expect(error).toBeLessThanOrEqual(tolerance * size);
}

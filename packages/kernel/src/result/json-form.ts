import type { Result } from "./types.ts";

/** JSON has no infinities: they are written as text. (`JSON.stringify` makes null of NaN by itself.) */
function plainArrays(item: object): object {
  const plain = (value: number): number | string => (Math.abs(value) === Infinity ? String(value) : value);
  const entries = Object.entries(item);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, ArrayBuffer.isView(value) ? Array.from(value as Float64Array, plain) : value]),
  );
}

function toJSON(this: Result): object {
  const convert = (items: Readonly<Record<string, object>>): object =>
    Object.fromEntries(Object.entries(items).map(([name, item]) => [name, plainArrays(item)]));
  return { ...this, coords: convert(this.coords), variables: convert(this.variables) };
}

/** Makes `JSON.stringify(result)` give the result format, and not typed arrays as objects with numbered keys. */
export function withJsonForm(result: Result): Result {
  return Object.defineProperty(result, "toJSON", { value: toJSON });
}

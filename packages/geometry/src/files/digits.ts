import { exactDigits } from "@scatterkit/formats";

/** Row `row` of [row][3], with every digit. */
export function formatTriple(values: Float64Array | Int32Array, row: number): string {
  return `${exactDigits(values[3 * row])} ${exactDigits(values[3 * row + 1])} ${exactDigits(values[3 * row + 2])}`;
}

/** Whether float32 holds every value exactly. */
export function isSingle(values: Float64Array | Int32Array | undefined = new Int32Array(0)): boolean {
  for (let i = 0; i < values.length; i++) {
    if (Math.fround(values[i]) !== values[i] && !Number.isNaN(values[i])) return false;
  }
  return true;
}

import { unitConverter, within } from "@scatterkit/kernel";

/** Coordinates that are given in a unit of length, in metres. For `m` it is the same array. */
export function toMeters(coordinates: Float64Array, unit: string): Float64Array {
  const factor = within("unit", () => unitConverter(unit, "length"))(1);
  if (factor === 1) return coordinates;
  // Dividing by 1000 rounds once; multiplying by 0.001, which no double holds, rounds twice.
  const divisor = Math.round(1 / factor);
  const isDivisor = 1 / divisor === factor;
  const meters = new Float64Array(coordinates.length);
  for (let i = 0; i < meters.length; i++) meters[i] = isDivisor ? coordinates[i] / divisor : coordinates[i] * factor;
  return meters;
}

import { InputError, z } from "@scatterkit/kernel";

export const weightList = z.array(z.number().min(0)).min(1);

/** Weights divided by their sum. There must be one for each of `count` values of the key `of`. */
export function normalized(weights: ArrayLike<number>, count: number, of: string): Float64Array {
  if (weights.length !== count)
    throw new InputError(`there are ${weights.length} weights for the ${count} entries of ${of}.`);
  const values = Float64Array.from(weights);
  const sum = values.reduce((a, b) => a + b, 0);
  if (!(sum > 0 && sum < Infinity)) throw new InputError("the weights must have a positive sum.");
  return values.map((weight) => weight / sum);
}

import type { Features } from "@scatterkit/geometry";
import { InputError } from "@scatterkit/kernel";
import { checkLength, zerosLike } from "../checks.ts";
import type { Floats } from "../types.ts";

export interface Loss {
  readonly loss: number;
  /** Its derivative by each value of the output, for `backward`. */
  readonly gradient: Floats;
}

function checkNotEmpty(values: Floats, key: string): void {
  if (values.length === 0) throw new InputError("is empty, so there is no mean to minimise.", key);
}

/** The mean of (output − target)² over all entries. */
export function meanSquaredError({ values }: Features, target: ArrayLike<number>): Loss {
  checkLength(target, values.length, "one for each value of the output", "target");
  checkNotEmpty(values, "target");
  const gradient = zerosLike(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const error = values[i] - target[i];
    sum += error * error;
    gradient[i] = (2 * error) / values.length;
  }
  return { loss: sum / values.length, gradient };
}

/** For each row, the channel with the largest value; of equal ones, the first. */
export function predictedLabels({ channels, values }: Features): Int32Array {
  return new Int32Array(values.length / channels).map((_, row) => {
    let best = 0;
    for (let i = 1; i < channels; i++) if (values[row * channels + i] > values[row * channels + best]) best = i;
    return best;
  });
}

/** The mean over the rows of −log softmax(row)[label]. A channel is a class, and labels count them from 0. */
export function softmaxCrossEntropy(output: Features, labels: ArrayLike<number>): Loss {
  const { channels, values } = output;
  const rows = values.length / channels;
  checkLength(labels, rows, "one for each site", "labels");
  checkNotEmpty(values, "labels");
  const gradient = zerosLike(values);
  const largest = predictedLabels(output);
  const odds = new Float64Array(channels);
  let sum = 0;
  for (let row = 0, first = 0; row < rows; row++, first += channels) {
    const label = labels[row];
    if (label >>> 0 !== label || label >= channels) {
      throw new InputError(`must count the ${channels} classes from 0, but entry ${row} is ${label}.`, "labels");
    }
    const peak = values[first + largest[row]];
    let total = 0;
    for (let i = 0; i < channels; i++) {
      odds[i] = Math.exp(values[first + i] - peak);
      total += odds[i];
    }
    sum += Math.log(total) + peak - values[first + label];
    for (let i = 0; i < channels; i++) gradient[first + i] = (odds[i] / total - (i === label ? 1 : 0)) / rows;
  }
  return { loss: sum / rows, gradient };
}

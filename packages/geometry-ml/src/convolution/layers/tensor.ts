// Features that remember how they were computed, so that a gradient can be passed back through any graph of layers.
import type { Features } from "@scatterkit/geometry";
import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import { checkFeatures, checkLength, zerosLike } from "../checks.ts";
import type { Floats } from "../types.ts";
import { Sites } from "./sites.ts";

/** How a tensor was computed. Give one to `PointTensor` to add an operation of your own. */
export interface TensorOrigin {
  readonly inputs: readonly PointTensor[];
  /**
   * Turns the gradient of the result into that of each input, and adds to those of any parameters. An input that is
   * not `wanted` may be left out. It must not change `gradient`.
   */
  backward(
    gradient: Floats,
    wanted: readonly boolean[],
    options: ComputeOptions,
  ): (Floats | undefined)[] | Promise<(Floats | undefined)[]>;
}

/** Features on sites. A Float32Array makes every layer after it compute in single precision. */
export class PointTensor implements Features {
  readonly sites: Sites;
  readonly channels: number;
  /** [site][channel] */
  readonly values: Floats;
  readonly origin: TensorOrigin | undefined;

  constructor(sites: Sites, features: Features, origin?: TensorOrigin) {
    if (!(sites instanceof Sites)) throw new InputError("must be made by new Sites({ points }).", "sites");
    checkFeatures(features, sites.count, "features");
    this.sites = sites;
    this.channels = features.channels;
    this.values = features.values;
    this.origin = origin;
  }

  /** Given a loss's derivative by these values, adds to the gradient of every parameter that they depend on. */
  async backward(gradient: ArrayLike<number>, options: ComputeOptions = {}): Promise<void> {
    await backpropagate(this, gradient, undefined, options);
  }
}

export function sumOf(a: Floats, b: Floats): Floats {
  const sum = zerosLike(a);
  for (let i = 0; i < sum.length; i++) sum[i] = a[i] + b[i];
  return sum;
}

/** Passes a gradient back from `output`, no further than `until`, and returns what arrives there. */
export async function backpropagate(
  output: PointTensor,
  gradient: ArrayLike<number>,
  until: PointTensor | undefined,
  options: ComputeOptions,
): Promise<Floats | undefined> {
  checkLength(gradient, output.values.length, "one for each value of the output", "gradient");
  // Every tensor enters after its inputs.
  const computed = new Map<PointTensor, TensorOrigin>();
  const visit = (tensor: PointTensor): void => {
    if (tensor === until || !tensor.origin || computed.has(tensor)) return;
    tensor.origin.inputs.forEach(visit);
    computed.set(tensor, tensor.origin);
  };
  visit(output);

  const first = zerosLike(output.values);
  first.set(gradient);
  const gradients = new Map([[output, first]]);
  for (const [done, [tensor, origin]] of [...computed].reverse().entries()) {
    const own = gradients.get(tensor);
    if (!own) continue;
    gradients.delete(tensor);
    const wanted = origin.inputs.map((input) => input === until || computed.has(input));
    const parts = await origin.backward(own, wanted, step(options, done / computed.size, (done + 1) / computed.size));
    for (const [i, input] of origin.inputs.entries()) {
      const [part, earlier] = [parts[i], gradients.get(input)];
      if (part && wanted[i]) gradients.set(input, earlier ? sumOf(earlier, part) : part);
    }
  }
  return until && gradients.get(until);
}

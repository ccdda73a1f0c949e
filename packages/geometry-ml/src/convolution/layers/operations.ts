// The operations that join the branches of a network.
import { InputError } from "@scatterkit/kernel";
import { zerosLike } from "../checks.ts";
import { type Activation, applyActivation, passBack, resolveActivation } from "./activations.ts";
import { PointTensor, sumOf, type TensorOrigin } from "./tensor.ts";

function checkSameSites(tensors: readonly PointTensor[]): void {
  if (tensors.length === 0 || !tensors.every((tensor) => tensor instanceof PointTensor)) {
    throw new InputError("must be one or more PointTensors. Await what a layer returns.", "tensors");
  }
  if (tensors.every(({ sites }) => sites === tensors[0].sites)) return;
  throw new InputError("must lie on one Sites. Give the layer that goes back up { sites: skip.sites }.", "tensors");
}

/** The channels of all, side by side: the skip connection of a U-Net. */
export function concatenate(...tensors: PointTensor[]): PointTensor {
  checkSameSites(tensors);
  const [{ sites }] = tensors;
  const starts = [0];
  for (const [i, tensor] of tensors.entries()) starts.push(starts[i] + tensor.channels);
  const width = starts[tensors.length];
  const joined = zerosLike(tensors[0].values, sites.count * width);
  for (const [i, { channels, values }] of tensors.entries()) {
    for (let site = 0, from = 0; site < sites.count; site++) {
      for (let to = site * width + starts[i], end = to + channels; to < end; to++) joined[to] = values[from++];
    }
  }
  const backward: TensorOrigin["backward"] = (gradient) =>
    tensors.map(({ channels, values }, i) => {
      const part = zerosLike(values);
      for (let site = 0, to = 0; site < sites.count; site++) {
        for (let from = site * width + starts[i], end = from + channels; from < end; from++)
          part[to++] = gradient[from];
      }
      return part;
    });
  return new PointTensor(sites, { channels: width, values: joined }, { inputs: tensors, backward });
}

/** The sum, entry by entry: a residual connection. */
export function add(...tensors: PointTensor[]): PointTensor {
  checkSameSites(tensors);
  const [{ sites, channels }] = tensors;
  if (tensors.some((tensor) => tensor.channels !== channels)) {
    throw new InputError(
      `must have equally many channels, not ${tensors.map((one) => one.channels).join(", ")}.`,
      "tensors",
    );
  }
  const values = tensors.map((tensor) => tensor.values).reduce(sumOf);
  return new PointTensor(
    sites,
    { channels, values },
    { inputs: tensors, backward: (gradient) => tensors.map(() => gradient) },
  );
}

/** An activation on its own, as after a residual connection. */
export function activate(tensor: PointTensor, activation: Activation): PointTensor {
  checkSameSites([tensor]);
  const curve = resolveActivation(activation);
  if (!curve) return tensor;
  const features = { channels: tensor.channels, values: applyActivation(curve, tensor.values) };
  const backward: TensorOrigin["backward"] = (gradient) => [passBack(curve, tensor.values, gradient)];
  return new PointTensor(tensor.sites, features, { inputs: [tensor], backward });
}

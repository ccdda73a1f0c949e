// What all convolution layers share: output = activation(convolution + centre kernel × features + bias).

import { type ComputeOptions, checkResultSize, InputError, sizeOf, step } from "@scatterkit/kernel";
import { seededRandom } from "@scatterkit/numerics";
import { checkCount } from "../../checks.ts";
import { checkKernelSize, checkOffset } from "../checks.ts";
import {
  checkChannels,
  convolutionFeaturesGradient,
  convolutionKernelGradient,
  convolve,
  type Weighting,
} from "../convolve.ts";
import { applyKernel, correlate } from "../engine/run.ts";
import { identityPairs } from "../pairs/derived.ts";
import type { ConvolutionPairs, Floats, KernelSize } from "../types.ts";
import { type Activation, type ActivationCurve, applyActivation, passBack, resolveActivation } from "./activations.ts";
import { Layer, type StateDict } from "./layer.ts";
import { checkedSeed, type Initializer, newParameter, type Parameter } from "./parameter.ts";
import { Sites } from "./sites.ts";
import { PointTensor, sumOf } from "./tensor.ts";

export interface ConvolutionSettings {
  readonly inChannels: number;
  readonly filters: number;
  /** [kz, ky, kx], or one number for a cube. */
  readonly kernelSize: number | KernelSize;
  readonly activation?: Activation;
  /** True by default. */
  readonly useBias?: boolean;
  /** `uniform` (±0.05) by default. */
  readonly kernelInitializer?: Initializer;
  /** `zeros` by default. */
  readonly biasInitializer?: Initializer;
  /** For the initialisers; 0 by default. */
  readonly seed?: number;
  /** Divides by the summed importance of each filter centre's pairs. By default true for continuous layers only. */
  readonly normalize?: boolean;
  /** [xyz], in taps. */
  readonly offset?: ArrayLike<number>;
}

export const SETTING_KEYS: readonly (keyof ConvolutionSettings)[] = [
  "inChannels",
  "filters",
  "kernelSize",
  "activation",
  "useBias",
  "kernelInitializer",
  "biasInitializer",
  "seed",
  "normalize",
  "offset",
];

export interface ConvolutionCall {
  /** Where the outputs are. By default where the inputs are, or with a stride on the next lattice. */
  readonly sites?: Sites;
  /** A factor for each input; in a transposed layer, for each output. */
  readonly importance?: ArrayLike<number>;
}

/** The settings, once a kind of layer has filled in its own defaults. */
interface Settled extends ConvolutionSettings {
  readonly kernelSize: KernelSize;
  readonly normalize: boolean;
  readonly offset: ArrayLike<number>;
  /** Without it, there is no centre kernel. */
  readonly denseKernelInitializer?: Initializer;
}

export interface Connection {
  readonly sites: Sites;
  readonly pairs: ConvolutionPairs;
}

export function checkedKernelSize(size: number | KernelSize): KernelSize {
  const sizes: KernelSize = typeof size === "number" ? [size, size, size] : size;
  checkKernelSize(sizes);
  return [...sizes];
}

export function checkCenter({ centerKernel }: ConvolutionLayer, { inputCount, outputCount }: ConvolutionPairs): void {
  if (!centerKernel || inputCount === outputCount) return;
  throw new InputError(`needs as many outputs as inputs, not ${outputCount} and ${inputCount}.`, "centerKernel");
}

function addTo(sums: Float64Array, values: Floats): void {
  for (let first = 0; first < values.length; first += sums.length) {
    for (let i = 0; i < sums.length; i++) sums[i] += values[first + i];
  }
}

function addToRows(values: Floats, row: Float64Array): void {
  for (let first = 0; first < values.length; first += row.length) {
    for (let i = 0; i < row.length; i++) values[first + i] += row[i];
  }
}

export abstract class ConvolutionLayer<Call extends ConvolutionCall = ConvolutionCall> extends Layer<Call> {
  readonly inChannels: number;
  readonly filters: number;
  readonly kernelSize: KernelSize;
  /** [kz][ky][kx][channel][filter] */
  readonly kernel: Parameter;
  readonly bias: Parameter | undefined;
  /** [filter][channel], which a state dict calls `dense.weight`. */
  readonly centerKernel: Parameter | undefined;
  /** [xyz] */
  readonly offset: Float64Array;
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly buffers: StateDict;
  readonly #normalize: boolean;
  readonly #activation: ActivationCurve | undefined;

  constructor(settings: Settled) {
    super();
    const { inChannels, filters, kernelSize, useBias = true, denseKernelInitializer } = settings;
    checkCount(inChannels, 1, "inChannels");
    checkCount(filters, 1, "filters");
    checkOffset(settings.offset);
    const taps = sizeOf(kernelSize);
    checkResultSize({ taps, channels: inChannels, filters }, "filters");
    this.inChannels = inChannels;
    this.filters = filters;
    this.kernelSize = kernelSize;
    this.offset = Float64Array.from(settings.offset);
    this.#normalize = settings.normalize;
    this.#activation = resolveActivation(settings.activation ?? "none");

    const random = seededRandom(checkedSeed(settings.seed ?? 0));
    const context = (shape: number[], reach: number) => ({
      shape,
      fanIn: reach * inChannels,
      fanOut: reach * filters,
      random,
    });
    const { kernelInitializer = "uniform", biasInitializer = "zeros" } = settings;
    this.kernel = newParameter(
      kernelInitializer,
      context([...kernelSize, inChannels, filters], taps),
      "kernelInitializer",
    );
    this.bias = useBias ? newParameter(biasInitializer, context([filters], taps), "biasInitializer") : undefined;
    this.centerKernel =
      denseKernelInitializer &&
      newParameter(denseKernelInitializer, context([filters, inChannels], 1), "denseKernelInitializer");
    this.parameters = {
      kernel: this.kernel,
      ...(this.bias && { bias: this.bias }),
      ...(this.centerKernel && { "dense.weight": this.centerKernel }),
    };
    this.buffers = { offset: { shape: [3], values: this.offset } };
  }

  /** The output sites for these input sites, and the pairs between them. Both are found once, and then kept. */
  abstract connect(sites: Sites, call?: Call, options?: ComputeOptions): Promise<Connection>;

  protected async compute(input: PointTensor, call: Call, options: ComputeOptions): Promise<PointTensor> {
    const { filters, kernel, bias, centerKernel } = this;
    checkChannels(this.inChannels, input.channels);
    if (call.sites && !(call.sites instanceof Sites))
      throw new InputError("must be made by new Sites({ points }).", "sites");
    const { sites, pairs } = await this.connect(input.sites, call, step(options, 0, 0.3));
    checkCenter(this, pairs);
    const weighting = { normalize: this.#normalize, importance: call.importance };
    let { values: sums } = await convolve(pairs, input, kernel, weighting, step(options, 0.3, 0.95));
    if (centerKernel) {
      const product = { kernel: centerKernel.values, isSwapped: true, filters };
      sums = sumOf(
        sums,
        (await applyKernel(identityPairs(sites.count), input, product, step(options, 0.95, 1))).values,
      );
    }
    if (bias) addToRows(sums, bias.values);
    const curve = this.#activation;
    return new PointTensor(
      sites,
      { channels: filters, values: curve ? applyActivation(curve, sums) : sums },
      {
        inputs: [input],
        backward: async (after, [isWanted], inner) => {
          const gradient = curve ? passBack(curve, sums, after) : after;
          await this.#addGradients(input, pairs, weighting, gradient, step(inner, 0, 0.5));
          return isWanted ? [await this.#inputGradient(pairs, weighting, gradient, step(inner, 0.5, 1))] : [];
        },
      },
    );
  }

  async #addGradients(
    input: PointTensor,
    pairs: ConvolutionPairs,
    weighting: Weighting,
    values: Floats,
    options: ComputeOptions,
  ): Promise<void> {
    const { kernel, bias, centerKernel } = this;
    const gradient = { channels: this.filters, values };
    addTo(kernel.gradient, await convolutionKernelGradient(pairs, input, gradient, weighting, step(options, 0, 0.9)));
    if (bias) addTo(bias.gradient, values);
    if (!centerKernel) return;
    addTo(
      centerKernel.gradient,
      await correlate(identityPairs(pairs.inputCount), gradient, input, step(options, 0.9, 1)),
    );
  }

  async #inputGradient(
    pairs: ConvolutionPairs,
    weighting: Weighting,
    values: Floats,
    options: ComputeOptions,
  ): Promise<Floats> {
    const gradient = { channels: this.filters, values };
    const throughKernel = await convolutionFeaturesGradient(
      pairs,
      gradient,
      this.kernel,
      weighting,
      step(options, 0, 0.9),
    );
    if (!this.centerKernel) return throughKernel.values;
    const product = { kernel: this.centerKernel.values, filters: this.inChannels };
    const throughCenter = await applyKernel(identityPairs(pairs.inputCount), gradient, product, step(options, 0.9, 1));
    return sumOf(throughKernel.values, throughCenter.values);
  }
}

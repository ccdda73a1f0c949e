import { type ComputeOptions, InputError } from "@scatterkit/kernel";
import { checkKeys } from "../checks.ts";
import { type ContinuousFilter, checkFilter, continuousPairs, type GivenNeighbors } from "../pairs/continuous.ts";
import type { Extents } from "../pairs/extents.ts";
import type { ConvolutionPairs } from "../types.ts";
import {
  type Connection,
  type ConvolutionCall,
  ConvolutionLayer,
  type ConvolutionSettings,
  checkedKernelSize,
  SETTING_KEYS,
} from "./convolution.ts";
import { Memo } from "./memo.ts";
import type { Initializer } from "./parameter.ts";
import type { Sites } from "./sites.ts";

export interface ContinuousConvSettings extends ConvolutionSettings, Omit<ContinuousFilter, "kernelSize"> {
  /** Full widths of the filters, unless `forward` is given others. */
  readonly extents?: Extents;
  /** Adds a dense layer from each input to the output of the same index, usually with `ignoreQueryPoint`. */
  readonly useDenseLayerForCenter?: boolean;
  /** `xavier-uniform` by default. */
  readonly denseKernelInitializer?: Initializer;
}

/** Pairs are kept by the identity of these objects, so pass new ones when their numbers change. */
export interface ContinuousCall extends ConvolutionCall {
  readonly extents?: Extents;
  readonly neighbors?: GivenNeighbors;
}

const OWN_KEYS: readonly (keyof ContinuousConvSettings)[] = [
  "extents",
  "coordinateMapping",
  "alignCorners",
  "interpolation",
  "metric",
  "ignoreQueryPoint",
  "window",
  "useDenseLayerForCenter",
  "denseKernelInitializer",
];

const knownPairs = new Memo<ConvolutionPairs>();

abstract class ContinuousLayer extends ConvolutionLayer<ContinuousCall> {
  protected abstract readonly transposed: boolean;
  protected readonly callKeys = ["sites", "importance", "extents", "neighbors"];
  readonly #filter: ContinuousFilter;
  readonly #extents: Extents | undefined;

  constructor(settings: ContinuousConvSettings) {
    checkKeys(settings, [...SETTING_KEYS, ...OWN_KEYS]);
    const kernelSize = checkedKernelSize(settings.kernelSize);
    const { normalize = true, offset = [0, 0, 0], denseKernelInitializer: dense = "xavier-uniform" } = settings;
    const denseKernelInitializer = settings.useDenseLayerForCenter ? dense : undefined;
    super({ ...settings, kernelSize, normalize, offset, denseKernelInitializer });
    const { coordinateMapping, alignCorners, interpolation, metric, ignoreQueryPoint, window } = settings;
    this.#filter = { kernelSize, coordinateMapping, alignCorners, interpolation, metric, ignoreQueryPoint, window };
    this.#extents = settings.extents;
    checkFilter(this.#filter);
  }

  async connect(inputs: Sites, call: ContinuousCall = {}, options: ComputeOptions = {}): Promise<Connection> {
    const { sites = inputs, extents = this.#extents, neighbors } = call;
    if (extents === undefined) throw new InputError("is missing. Give it to the layer, or to its forward.", "extents");
    const filter = { ...this.#filter, offset: this.offset, transposed: this.transposed };
    const keys = [inputs, sites, extents, neighbors, filter.window, JSON.stringify(filter)];
    const pairs = await knownPairs.get(keys, () =>
      continuousPairs(inputs, sites, { ...filter, extents, neighbors }, options),
    );
    return { sites, pairs };
  }
}

/** A convolution on points anywhere: each output interpolates the kernel at its neighbours' relative positions. */
export class ContinuousConv extends ContinuousLayer {
  protected readonly transposed = false;
}

/** The transpose of {@link ContinuousConv}: the filters, and so the extents, belong to the inputs. */
export class ContinuousConvTranspose extends ContinuousLayer {
  protected readonly transposed = true;
}

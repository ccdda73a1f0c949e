import { type ComputeOptions, InputError } from "@scatterkit/kernel";
import { checkCount } from "../../checks.ts";
import { checkKeys } from "../checks.ts";
import { transposePairs } from "../pairs/derived.ts";
import { defaultOffset, sparsePairs } from "../pairs/sparse.ts";
import { coarserSites, finerSites } from "../pairs/strides.ts";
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
import { Sites } from "./sites.ts";

export interface SparseConvSettings extends ConvolutionSettings {
  /** The coarser lattice's voxel size over the finer one's; 1 by default. The taps lie on the finer lattice. */
  readonly stride?: number;
}

const knownPairs = new Memo<ConvolutionPairs>();
const knownLattices = new Memo<Sites>();

function voxelSizeOf({ voxelSize }: Sites): number {
  if (voxelSize !== undefined) return voxelSize;
  throw new InputError("is needed by a sparse layer: new Sites({ points, voxelSize }).", "voxelSize");
}

abstract class SparseLayer extends ConvolutionLayer {
  readonly stride: number;
  protected readonly callKeys = ["sites", "importance"];

  constructor(settings: SparseConvSettings) {
    checkKeys(settings, [...SETTING_KEYS, "stride"]);
    const kernelSize = checkedKernelSize(settings.kernelSize);
    const { normalize = false, offset = defaultOffset(kernelSize), stride = 1 } = settings;
    checkCount(stride, 1, "stride");
    super({ ...settings, kernelSize, normalize, offset });
    this.stride = stride;
  }

  protected async nextSites(sites: Sites, generate: typeof coarserSites, voxelSize: number): Promise<Sites> {
    const { stride } = this;
    if (stride === 1) return sites;
    const shift = defaultOffset(this.kernelSize).map((usual, axis) => this.offset[axis] - usual);
    const make = (): Sites => new Sites(generate(sites, { voxelSize, stride, shift }));
    return knownLattices.get([sites, generate, `${stride} ${shift}`], make);
  }

  /** The way down and the way back up share their pairs: `transposed` only says which list to search for first. */
  protected async pairsOf(
    { fine, coarse, voxelSize }: { fine: Sites; coarse: Sites; voxelSize: number },
    transposed: boolean,
    options: ComputeOptions,
  ): Promise<ConvolutionPairs> {
    const { kernelSize, offset } = this;
    const [inputs, outputs] = transposed ? [coarse, fine] : [fine, coarse];
    const pairs = await knownPairs.get([fine, coarse, `${voxelSize} ${kernelSize} ${offset}`], () =>
      sparsePairs(inputs, outputs, { voxelSize, kernelSize, offset, transposed }, options),
    );
    return pairs.transposed === transposed ? pairs : transposePairs(pairs);
  }
}

/** A convolution on the occupied sites of a lattice. With a stride, its outputs are the occupied coarser sites. */
export class SparseConv extends SparseLayer {
  async connect(fine: Sites, call: ConvolutionCall = {}, options: ComputeOptions = {}): Promise<Connection> {
    const voxelSize = voxelSizeOf(fine);
    const coarse = call.sites ?? (await this.nextSites(fine, coarserSites, voxelSize));
    return { sites: coarse, pairs: await this.pairsOf({ fine, coarse, voxelSize }, false, options) };
  }
}

/**
 * The transpose of {@link SparseConv}: each input spreads its kernel over the outputs. The taps are as far apart as the
 * output sites. With a stride and no output sites, every input is divided into stride³.
 */
export class SparseConvTranspose extends SparseLayer {
  async connect(coarse: Sites, call: ConvolutionCall = {}, options: ComputeOptions = {}): Promise<Connection> {
    const voxelSize = call.sites?.voxelSize ?? voxelSizeOf(coarse) / this.stride;
    const fine = call.sites ?? (await this.nextSites(coarse, finerSites, voxelSize));
    return { sites: fine, pairs: await this.pairsOf({ fine, coarse, voxelSize }, true, options) };
  }
}

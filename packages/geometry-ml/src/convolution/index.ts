export { convolutionFeaturesGradient, convolutionKernelGradient, convolve, type Weighting } from "./convolve.ts";
export type { Activation, ActivationCurve } from "./layers/activations.ts";
export {
  type ContinuousCall,
  ContinuousConv,
  type ContinuousConvSettings,
  ContinuousConvTranspose,
} from "./layers/continuous.ts";
export type { ConvolutionCall, ConvolutionSettings } from "./layers/convolution.ts";
export { Layer, type StateDict } from "./layers/layer.ts";
export { Network, type Wiring } from "./layers/network.ts";
export { activate, add, concatenate } from "./layers/operations.ts";
export type { Initializer, InitializerContext, Parameter } from "./layers/parameter.ts";
export { Sites, type SitesInput } from "./layers/sites.ts";
export { SparseConv, type SparseConvSettings, SparseConvTranspose } from "./layers/sparse.ts";
export { PointTensor, type TensorOrigin } from "./layers/tensor.ts";
export { filterCoordinates, mapBallToCube, mapCylinderToCube, mapSphereToCylinder } from "./mappings.ts";
export {
  type ContinuousPairsParams,
  continuousPairs,
  type GivenNeighbors,
  type WindowFunction,
} from "./pairs/continuous.ts";
export { transposePairs } from "./pairs/derived.ts";
export type { Extents } from "./pairs/extents.ts";
export { type SparsePairsParams, sparsePairs } from "./pairs/sparse.ts";
export { type Loss, meanSquaredError, predictedLabels, softmaxCrossEntropy } from "./training/losses.ts";
export { Adam, type AdamSettings, type Optimizer, SGD, type SgdSettings } from "./training/optimizers.ts";
export type {
  ConvolutionKernel,
  ConvolutionPairs,
  CoordinateMapping,
  FilterGrid,
  Interpolation,
  KernelSize,
} from "./types.ts";

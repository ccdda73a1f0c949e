// SIMD building blocks for the kernels of plugins, in AssemblyScript: `@scatterkit/numerics/assembly`.
export { jinc } from "./jinc";
export { minus, over, plus, splat, sumOfLanes, times } from "./lanes";
export { normalPair, streamKey } from "./random";
export { cosine, reducedCosine, reducedSine, sine } from "./trig";

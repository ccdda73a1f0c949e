export * from "./convolution/index.ts";
export * from "./grids/index.ts";
export * from "./operators/index.ts";
export { plugin } from "./plugin.ts";
export * from "./search/index.ts";

export { extent, greatest, least } from "./arrays.ts";
export { cubicSpline, type Interpolant, linearInterpolant } from "./interpolation.ts";
export { type LeastSquaresFit, type LeastSquaresProblem, leastSquares } from "./least-squares.ts";
export { gaussLegendre, type QuadratureRule } from "./quadrature.ts";
export { jinc, jincTable } from "./special/jinc.ts";
export { availableMemory, availableThreads } from "./threads/host.ts";
export type { Arena, KernelOptions } from "./wasm/arena.ts";
export { WasmProgram } from "./wasm/program.ts";

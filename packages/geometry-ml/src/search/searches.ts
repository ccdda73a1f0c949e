import { type ComputeOptions, type Estimate, step } from "@scatterkit/kernel";
import { type Arena, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/search-kernels.ts";
import { buildForest } from "./forest.ts";
import { checkTrees, pairBytes, workingBytes } from "./limits.ts";
import { countRows, listRows, type Rows } from "./passes.ts";
import { type Batch, checkedCloud, fixedRadiusProblem, knnProblem, type Problem, radiusProblem } from "./problem.ts";
import type { FixedRadiusParams, KnnParams, Neighbors, RadiusParams, SearchCloud } from "./types.ts";

export const program = new WasmProgram(kernelsBase64);

/** Roughly, to tell whether threads will pay. */
const MILLISECONDS_PER_QUERY = 1e-3;

function withRows<T>(
  cloud: Batch,
  problem: Problem,
  options: ComputeOptions,
  finish: (arena: Arena, rows: Rows) => Promise<T>,
): Promise<T> {
  checkTrees(cloud, problem);
  return program.use(options, async (arena) => {
    arena.anticipate(MILLISECONDS_PER_QUERY * problem.queryCount);
    const forest = await buildForest(arena, cloud, step(options, 0, 0.15));
    return finish(arena, await countRows(arena, forest, problem, step(options, 0.15, 0.3)));
  });
}

export function search(cloud: Batch, problem: Problem, options: ComputeOptions): Promise<Neighbors> {
  return withRows(cloud, problem, options, (arena, rows) => listRows(arena, rows, true, step(options, 0.3, 1)));
}

/** Counts the pairs without listing them. */
export function estimateSearch(cloud: Batch, problem: Problem, options: ComputeOptions): Promise<Estimate> {
  return withRows(cloud, problem, options, async (_, { pairs }) => ({
    bytes: workingBytes(cloud, problem) + pairs * pairBytes(problem),
    sizes: { points: cloud.count, queries: problem.queryCount, pairs },
  }));
}

/** For each query, the points at most `radius` away, by ascending index. */
export async function fixedRadiusSearch(
  cloud: SearchCloud,
  params: FixedRadiusParams,
  options: ComputeOptions = {},
): Promise<Neighbors> {
  const batch = checkedCloud(cloud);
  return search(batch, fixedRadiusProblem(batch, params), options);
}

/** As {@link fixedRadiusSearch}, with a radius for each query. */
export async function radiusSearch(
  cloud: SearchCloud,
  params: RadiusParams,
  options: ComputeOptions = {},
): Promise<Neighbors> {
  const batch = checkedCloud(cloud);
  return search(batch, radiusProblem(batch, params), options);
}

/** For each query, the `k` nearest points, by distance and then by index. A row is shorter if fewer qualify. */
export async function knnSearch(
  cloud: SearchCloud,
  params: KnnParams,
  options: ComputeOptions = {},
): Promise<Neighbors> {
  const batch = checkedCloud(cloud);
  return search(batch, knnProblem(batch, params), options);
}

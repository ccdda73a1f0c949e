// The arguments of a search, checked and brought into one form.
import { InputError } from "@scatterkit/kernel";
import { checkedRowSplits } from "../row-splits.ts";
import {
  type FixedRadiusParams,
  type KnnParams,
  METRICS,
  type Metric,
  type RadiusParams,
  type SearchCloud,
  type SearchParams,
} from "./types.ts";

/** Within these, the square of a length neither overflows nor underflows. */
export const LONGEST = 1e150;
const SHORTEST = 1e-150;

/** Points or queries. */
export interface Batch {
  /** What a refusal calls them. */
  readonly key: string;
  readonly points: Float64Array;
  readonly count: number;
  readonly splits: Int32Array;
}

export type Reach =
  | { readonly key: "radius"; readonly radius: number }
  | { readonly key: "radii"; readonly radii: ArrayLike<number>; readonly isNormalized: boolean }
  | { readonly key: "k"; readonly k: number };

export interface Problem {
  /** Left out where the points are their own queries. */
  readonly queries?: Batch;
  readonly queryCount: number;
  readonly metric: Metric;
  readonly ignoreQueryPoint: boolean;
  readonly distances: boolean;
  readonly reach: Reach;
}

function batchOf(points: Float64Array, splits: ArrayLike<number> | undefined, key: string, splitsKey: string): Batch {
  if (points?.length % 3 !== 0 || (points.length > 0 && typeof points[0] !== "number")) {
    throw new InputError("must be a flat array with x, y and z of each point.", key);
  }
  const count = points.length / 3;
  return { key, points, count, splits: checkedRowSplits(splits, count, splitsKey) };
}

export function checkedCloud({ points, rowSplits }: SearchCloud): Batch {
  return batchOf(points, rowSplits, "points", "rowSplits");
}

function checkedQueries(cloud: Batch, { queries, queriesRowSplits }: SearchParams): Batch | undefined {
  if (!queries && !queriesRowSplits) return undefined;
  const items = cloud.splits.length - 1;
  // As many queries as points are cut as the points are.
  const splits = queriesRowSplits ?? (queries?.length === 3 * cloud.count ? cloud.splits : undefined);
  const batch = batchOf(queries ?? cloud.points, splits, "queries", "queriesRowSplits");
  if (batch.splits.length === items + 1) return batch;
  const given = splits ? `has ${splits.length}` : "is missing";
  throw new InputError(`must have ${items + 1} entries, as rowSplits has, but ${given}.`, "queriesRowSplits");
}

function problemOf(cloud: Batch, params: SearchParams, reach: Reach): Problem {
  const { metric = "L2", ignoreQueryPoint = false, distances = true } = params;
  if (!METRICS.includes(metric)) throw new InputError(`must be L2, L1 or Linf, not ${metric}.`, "metric");
  const queries = checkedQueries(cloud, params);
  return { queries, queryCount: (queries ?? cloud).count, metric, ignoreQueryPoint, distances, reach };
}

/** The rule that a radius breaks, if any. */
function faultOf(radius: number, metric: Metric): string | undefined {
  if (!(radius > 0 && Number.isFinite(radius))) return "must be positive and finite";
  if (metric === "L2" && (radius < SHORTEST || radius > LONGEST)) return "must lie between 1e-150 and 1e150 for L2";
  return undefined;
}

export function fixedRadiusProblem(cloud: Batch, params: FixedRadiusParams): Problem {
  const { radius } = params;
  const problem = problemOf(cloud, params, { key: "radius", radius });
  const fault = faultOf(radius, problem.metric);
  if (fault) throw new InputError(`${fault}, but is ${radius}.`, "radius");
  return problem;
}

export function radiusProblem(cloud: Batch, params: RadiusParams): Problem {
  const { radii, normalizeDistances = false } = params;
  const problem = problemOf(cloud, params, { key: "radii", radii, isNormalized: normalizeDistances });
  if (radii?.length !== problem.queryCount) {
    throw new InputError(
      `must have one entry for each of the ${problem.queryCount} queries, but has ${radii?.length ?? "none"}.`,
      "radii",
    );
  }
  for (let i = 0; i < radii.length; i++) {
    const fault = faultOf(radii[i], problem.metric);
    if (fault) throw new InputError(`${fault}, but entry ${i} is ${radii[i]}.`, "radii");
  }
  return problem;
}

export function knnProblem(cloud: Batch, params: KnnParams): Problem {
  const { k } = params;
  if (!(Number.isInteger(k) && k > 0)) throw new InputError(`must be a positive whole number, but is ${k}.`, "k");
  return problemOf(cloud, params, { key: "k", k });
}

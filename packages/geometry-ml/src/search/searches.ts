import type { ComputeOptions } from "@scatterkit/kernel";
import { checkedRowSplits } from "../row-splits.ts";
import type { FixedRadiusParams, KnnParams, Neighbors, RadiusParams, SearchCloud, SearchParams } from "./types.ts";

type Pair = [index: number, distance: number];

function compareAll(
  { points, rowSplits }: SearchCloud,
  params: SearchParams,
  limit: (query: number) => number,
  finish: (row: Pair[], query: number) => Pair[],
): Neighbors {
  const { queries = points, metric = "L2" } = params;
  const splits = checkedRowSplits(rowSplits, points.length / 3, "rowSplits");
  const querySplits = checkedRowSplits(
    params.queriesRowSplits ?? (params.queries ? undefined : splits),
    queries.length / 3,
    "queriesRowSplits",
  );
  const neighborsRowSplits = new Int32Array(queries.length / 3 + 1);
  const pairs: Pair[] = [];
  for (let item = 0; item + 1 < splits.length; item++) {
    for (let i = querySplits[item]; i < querySplits[item + 1]; i++) {
      const row: Pair[] = [];
      const most = metric === "L2" ? limit(i) * limit(i) : limit(i);
      for (let j = splits[item]; j < splits[item + 1]; j++) {
        const x = Math.abs(points[3 * j] - queries[3 * i]);
        const y = Math.abs(points[3 * j + 1] - queries[3 * i + 1]);
        const z = Math.abs(points[3 * j + 2] - queries[3 * i + 2]);
        const distance = metric === "L2" ? x * x + y * y + z * z : metric === "L1" ? x + y + z : Math.max(x, y, z);
        if (distance <= most && !(params.ignoreQueryPoint && x + y + z === 0)) row.push([j, distance]);
      }
      for (const pair of finish(row, i)) pairs.push(pair);
      neighborsRowSplits[i + 1] = pairs.length;
    }
  }
  return {
    neighborsIndex: Int32Array.from(pairs, ([index]) => index),
    neighborsRowSplits,
    neighborsDistance: Float64Array.from(params.distances === false ? [] : pairs, ([, distance]) => distance),
  };
}

export async function fixedRadiusSearch(
  cloud: SearchCloud,
  params: FixedRadiusParams,
  _options: ComputeOptions = {},
): Promise<Neighbors> {
  return compareAll(
    cloud,
    params,
    () => params.radius,
    (row) => row,
  );
}

export async function radiusSearch(
  cloud: SearchCloud,
  params: RadiusParams,
  _options: ComputeOptions = {},
): Promise<Neighbors> {
  const power = params.normalizeDistances ? ((params.metric ?? "L2") === "L2" ? 2 : 1) : 0;
  return compareAll(
    cloud,
    params,
    (i) => params.radii[i],
    (row, i) => row.map(([j, d]) => [j, d / params.radii[i] ** power]),
  );
}

export async function knnSearch(
  cloud: SearchCloud,
  params: KnnParams,
  _options: ComputeOptions = {},
): Promise<Neighbors> {
  return compareAll(
    cloud,
    params,
    () => Infinity,
    (row) => row.sort((a, b) => a[1] - b[1]).slice(0, params.k),
  );
}

// The searches by comparing every query with every point.
import type { Neighbors, SearchCloud, SearchParams } from "../src/index.ts";

export interface TwinParams extends SearchParams {
  readonly radius?: number;
  readonly radii?: ArrayLike<number>;
  readonly normalizeDistances?: boolean;
  readonly k?: number;
}

function rowOf(points: Float64Array, from: number, to: number, query: number, params: TwinParams): number[][] {
  const { queries = points, metric = "L2", k } = params;
  const radius = params.radii?.[query] ?? params.radius ?? Infinity;
  const limit = metric === "L2" ? radius * radius : radius;
  const row: number[][] = [];
  for (let point = from; point < to; point++) {
    const x = Math.abs(points[3 * point] - queries[3 * query]);
    const y = Math.abs(points[3 * point + 1] - queries[3 * query + 1]);
    const z = Math.abs(points[3 * point + 2] - queries[3 * query + 2]);
    const distance = metric === "L2" ? x * x + y * y + z * z : metric === "L1" ? x + y + z : Math.max(x, y, z);
    if (distance > limit || (params.ignoreQueryPoint && x + y + z === 0)) continue;
    row.push([point, params.normalizeDistances ? distance / limit : distance]);
  }
  return k ? row.sort((a, b) => a[1] - b[1] || a[0] - b[0]).slice(0, k) : row;
}

export function compareAll({ points, rowSplits = [0, points.length / 3] }: SearchCloud, params: TwinParams): Neighbors {
  const querySplits = params.queriesRowSplits ?? (params.queries ? [0, params.queries.length / 3] : rowSplits);
  const pairs: number[][] = [];
  const splits = [0];
  for (let item = 0; item + 1 < rowSplits.length; item++) {
    for (let query = querySplits[item]; query < querySplits[item + 1]; query++) {
      for (const pair of rowOf(points, rowSplits[item], rowSplits[item + 1], query, params)) pairs.push(pair);
      splits.push(pairs.length);
    }
  }
  return {
    neighborsIndex: new Int32Array(pairs.map(([index]) => index)),
    neighborsRowSplits: new Int32Array(splits),
    neighborsDistance: new Float64Array(pairs.map(([, distance]) => distance)),
  };
}

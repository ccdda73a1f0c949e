import { InputError } from "@scatterkit/kernel";
import { checkCount } from "../checks.ts";
import { checkedRowSplits } from "../row-splits.ts";

export interface InvertedNeighbors {
  /** [pair]: row j lists, in rising order, the rows that held j. */
  readonly neighborsIndex: Int32Array;
  readonly neighborsRowSplits: Int32Array;
  /** [pair]: where each pair stood in the given list, to move its attributes along. */
  readonly permutation: Int32Array;
}

/** Transposes a ragged list of indices below `pointCount`, by a counting sort. */
export function invertNeighbors(
  pointCount: number,
  neighborsIndex: ArrayLike<number>,
  neighborsRowSplits: ArrayLike<number>,
): InvertedNeighbors {
  checkCount(pointCount, 0, "pointCount");
  const pairs = neighborsIndex.length;
  const rows = checkedRowSplits(neighborsRowSplits, pairs, "neighborsRowSplits");
  // Entry j + 1 is first the start of row j, and has become its end when the row is filled.
  const splits = new Int32Array(pointCount + 2);
  for (let pair = 0; pair < pairs; pair++) {
    const point = neighborsIndex[pair];
    if (point >>> 0 !== point || point >= pointCount) {
      const rule = `must hold whole numbers from 0 to below pointCount (${pointCount})`;
      throw new InputError(`${rule}, but entry ${pair} is ${point}.`, "neighborsIndex");
    }
    splits[point + 2]++;
  }
  for (let i = 2; i < splits.length; i++) splits[i] += splits[i - 1];
  const inverted = new Int32Array(pairs);
  const permutation = new Int32Array(pairs);
  for (let row = 0; row + 1 < rows.length; row++) {
    for (let pair = rows[row], end = rows[row + 1]; pair < end; pair++) {
      const place = splits[neighborsIndex[pair] + 1]++;
      inverted[place] = row;
      permutation[place] = pair;
    }
  }
  return { neighborsIndex: inverted, neighborsRowSplits: splits.subarray(0, pointCount + 1), permutation };
}

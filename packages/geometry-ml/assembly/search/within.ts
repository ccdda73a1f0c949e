// The points within a radius of the queries of one leaf: counted first, and then listed.
import { arrange, candidateCount, candidates, countHits, distances, gather, hits, listHits } from "./candidates";
import {
  ignoresQueryPoint,
  isNormalized,
  mostPairs,
  neighborsDistance,
  neighborsIndex,
  pairCount,
  radii,
  radius,
  rowSplits,
  sharedCapacity,
} from "./inputs";
import { endOf, firstChild, HIGH, indexOf, isHeapOf, isLeaf, NODE_BYTES, POINT_BYTES, sizeOf, startOf } from "./layout";
import { asDistance, distancesToNodes, furthestDistance } from "./metric";
import { firstToList, rowLength, rowStart, touchRows } from "./rows";

function limitOf(query: usize): f64 {
  return asDistance(radii ? load<f64>(radii + usize(indexOf(query)) * 8) : radius);
}

/** False if the leaf's queries lie too far apart, or reach too far, to share their candidates. */
function gatherShared(root: usize, leaf: usize): bool {
  let limit: f64 = 0;
  for (let query = startOf(leaf); query < endOf(leaf); query += POINT_BYTES) limit = max(limit, limitOf(query));
  return gather(root, root, leaf, leaf + HIGH, limit, sharedCapacity);
}

/** A node that is wholly in reach is counted at once, so a hopeless radius is found out quickly. */
function countAlone(root: usize, node: usize, query: usize, limit: f64): u32 {
  const gap = f64x2.extract_lane(distancesToNodes(query, query, node, node), 0);
  if (gap > limit || (ignoresQueryPoint && isHeapOf(node, query))) return 0;
  if ((gap > 0 || !ignoresQueryPoint) && furthestDistance(query, node) <= limit) return sizeOf(node);
  if (isLeaf(node)) {
    gather(root, node, query, query, limit, u32.MAX_VALUE);
    return candidateCount;
  }
  const child = firstChild(root, node);
  return countAlone(root, child, query, limit) + countAlone(root, child + NODE_BYTES, query, limit);
}

export function countLeaf(root: usize, leaf: usize): void {
  if (f64(atomic.load<u64>(pairCount)) > mostPairs) return;
  const isShared = gatherShared(root, leaf);
  if (isShared) arrange(false);
  let total: u64 = 0;
  for (let query = startOf(leaf); query < endOf(leaf); query += POINT_BYTES) {
    const count = isShared ? countHits(query, limitOf(query)) : countAlone(root, root, query, limitOf(query));
    store<u32>(rowSplits + usize(indexOf(query)) * 4, count, 4);
    total += u64(count);
  }
  atomic.add<u64>(pairCount, total);
}

function writeRow(query: usize, limit: f64): void {
  const count = usize(listHits(query, limit));
  const start = rowStart(query);
  const found = hits;
  const indices = candidates + 4;
  const outIndex = neighborsIndex + start * 4;
  if (!neighborsDistance) {
    for (let i: usize = 0; i < count; i++)
      store<u32>(outIndex + i * 4, load<u32>(indices + load<usize>(found + i * 4) * 8));
    return;
  }
  const measured = distances;
  const outDistance = neighborsDistance + start * 8;
  for (let i: usize = 0; i < count; i++) {
    const offset = load<usize>(found + i * 4) * 8;
    store<u32>(outIndex + i * 4, load<u32>(indices + offset));
    store<f64>(outDistance + i * 8, load<f64>(measured + offset));
  }
  if (!isNormalized) return;
  for (let at = outDistance; at < outDistance + count * 8; at += 8) store<f64>(at, load<f64>(at) / limit);
}

export function listLeaf(root: usize, leaf: usize): void {
  const first = firstToList(leaf);
  if (first === endOf(leaf)) return;
  touchRows(leaf);
  const isShared = gatherShared(root, leaf);
  if (isShared) arrange(true);
  for (let query = first; query < endOf(leaf); query += POINT_BYTES) {
    if (rowLength(query) === 0) continue;
    if (!isShared) {
      gather(root, root, query, query, limitOf(query), u32.MAX_VALUE);
      arrange(true);
    }
    writeRow(query, limitOf(query));
  }
}

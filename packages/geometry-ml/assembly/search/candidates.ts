// The queries of a leaf lie close together. So the tree is walked once for all of them, to gather the points near
// their box, and each query then scans these candidates.
import { minus, splat } from "@scatterkit/numerics/assembly";
import { capacity, ignoresQueryPoint, metric, scratch, scratchStride } from "./inputs";
import { endOf, firstChild, indexOf, isHeapOf, isLeaf, NODE_BYTES, POINT_BYTES, startOf, Z } from "./layout";
import { coordinates, distancesToNodes, gap, isApart, L1, L2, LINF, norm } from "./metric";
import { DIGIT_TABLE_BYTES, sortByHighWord } from "./radix";

/** For each mask of four lanes, the numbers of the lanes that are set. */
const SET_LANES = memory.data<i32>(
  [
    0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0, 3, 0, 0, 0, 0, 3, 0,
    0, 1, 3, 0, 0, 0, 1, 3, 0, 2, 3, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 0, 1, 2, 3,
  ],
  16,
);
/** Four candidates are a block: four x, four y, four z. */
const BLOCK_BYTES: usize = 96;

// The thread's scratch: 60 bytes for each candidate, after the table of the radix sort.
let digitTable: usize = 0;
let blocks: usize = 0;
/** [candidate][2]: the point's address and its index. */
export let candidates: usize = 0;
/** [candidate] from the query that was last scanned. */
export let distances: usize = 0;
/** The numbers of the candidates that the last scan has found. */
export let hits: usize = 0;
/** 16 bytes for each candidate, free for any use between calls. */
export let spare: usize = 0;

export let candidateCount: u32 = 0;

export function claimScratch(thread: i32): void {
  const size = usize(capacity);
  digitTable = scratch + usize(thread) * scratchStride;
  blocks = digitTable + DIGIT_TABLE_BYTES;
  candidates = blocks + size * 24;
  distances = candidates + size * 8;
  hits = distances + size * 8;
  spare = hits + size * 4;
}

function gatherLeaf(leaf: usize, low: usize, high: usize, limit: f64, skipsCopies: bool): void {
  const lowX = v128.load64_splat(low);
  const lowY = v128.load64_splat(low, 8);
  const lowZ = v128.load64_splat(low, Z);
  const highX = v128.load64_splat(high);
  const highY = v128.load64_splat(high, 8);
  const highZ = v128.load64_splat(high, Z);
  const limits = splat(limit);
  const end = endOf(leaf);
  const kind = metric;
  let out = candidates + usize(candidateCount) * 8;
  for (let point = startOf(leaf); point < end; point += POINT_BYTES * 2) {
    const x = coordinates(point, 0);
    const y = coordinates(point, 1);
    const z = coordinates(point, 2);
    const dx = gap(lowX, highX, x, x);
    const dy = gap(lowY, highY, y, y);
    const dz = gap(lowZ, highZ, z, z);
    let isNear = f64x2.le(norm(kind, dx, dy, dz), limits);
    if (skipsCopies) isNear = v128.and(isNear, isApart(dx, dy, dz));
    const mask = usize(i64x2.bitmask(isNear));
    store<usize>(out, point);
    out += (mask & 1) * 8;
    store<usize>(out, point + POINT_BYTES);
    out += ((mask >> 1) & usize(point + POINT_BYTES < end)) * 8;
  }
  candidateCount = u32((out - candidates) / 8);
}

function gatherBelow(root: usize, node: usize, low: usize, high: usize, limit: f64, most: u32): void {
  const skipsCopies = ignoresQueryPoint !== 0 && low === high;
  if (candidateCount > most || (skipsCopies && isHeapOf(node, low))) return;
  if (isLeaf(node)) {
    gatherLeaf(node, low, high, limit, skipsCopies);
    return;
  }
  const child = firstChild(root, node);
  const gaps = distancesToNodes(low, high, child, child + NODE_BYTES);
  if (f64x2.extract_lane(gaps, 0) <= limit) gatherBelow(root, child, low, high, limit, most);
  if (f64x2.extract_lane(gaps, 1) <= limit) gatherBelow(root, child + NODE_BYTES, low, high, limit, most);
}

/**
 * Finds the points within `limit` of the box between the points `low` and `high`, or of one query that is both.
 * Gives up, and returns false, if there are more than `most`.
 */
export function gather(root: usize, node: usize, low: usize, high: usize, limit: f64, most: u32): bool {
  candidateCount = 0;
  gatherBelow(root, node, low, high, limit, most);
  return candidateCount <= most;
}

/** Makes the gathered points ready to be scanned. If they are sorted by index, so is what every scan finds. */
export function arrange(isSorted: bool): void {
  const list = candidates;
  const count = usize(candidateCount);
  for (let i: usize = 0; i < count; i++) store<u32>(list + i * 8, indexOf(load<usize>(list + i * 8)), 4);
  if (isSorted) sortByHighWord(list, candidateCount, spare, digitTable);
  const first = blocks;
  // What is left of the last block is within no limit.
  const last = first + (count >> 2) * BLOCK_BYTES;
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) v128.store(last + at, splat(NaN));
  for (let i: usize = 0; i < count; i++) {
    const point = load<usize>(list + i * 8);
    const place = first + (i >> 2) * BLOCK_BYTES + (i & 3) * 8;
    store<f64>(place, load<f64>(point));
    store<f64>(place, load<f64>(point, 8), 32);
    store<f64>(place, load<f64>(point, Z), 64);
  }
}

// The bits of a scan's mode. Each mode is compiled on its own, so that the loop has no branch.
const METRIC_BITS = 3;
const IGNORES = 4;
const LISTS = 8;

/** Whether each of two candidates is a neighbour. A scan that lists stores their distances at `out`. */
function testPair(pair: usize, x: v128, y: v128, z: v128, limits: v128, out: usize, mode: i32): v128 {
  const dx = minus(v128.load(pair), x);
  const dy = minus(v128.load(pair, 32), y);
  const dz = minus(v128.load(pair, 64), z);
  const distance = norm(mode & METRIC_BITS, dx, dy, dz);
  if (mode & LISTS) v128.store(out, distance);
  const isNear = f64x2.le(distance, limits);
  return mode & IGNORES ? v128.and(isNear, isApart(dx, dy, dz)) : isNear;
}

function scanAs(query: usize, limit: f64, mode: i32): u32 {
  const x = v128.load64_splat(query);
  const y = v128.load64_splat(query, 8);
  const z = v128.load64_splat(query, Z);
  const limits = splat(limit);
  const end = blocks + usize((candidateCount + 3) >> 2) * BLOCK_BYTES;
  const four = i32x4.splat(4);
  let numbers = i32x4.splat(0);
  let out = distances;
  let hit = hits;
  for (let block = blocks; block < end; block += BLOCK_BYTES) {
    const first = testPair(block, x, y, z, limits, out, mode);
    const second = testPair(block + 16, x, y, z, limits, out + 16, mode);
    const mask = i32x4.bitmask(i16x8.narrow_i32x4_s(first, second));
    if (mode & LISTS) v128.store(hit, i32x4.add(numbers, v128.load(SET_LANES + usize(mask) * 16)));
    hit += usize(popcnt(mask)) * 4;
    numbers = i32x4.add(numbers, four);
    out += 32;
  }
  return u32((hit - hits) / 4);
}

function scanByMetric(query: usize, limit: f64, flags: i32): u32 {
  if (metric === L2) return inline.always(scanAs(query, limit, flags | L2));
  if (metric === L1) return inline.always(scanAs(query, limit, flags | L1));
  return inline.always(scanAs(query, limit, flags | LINF));
}

/** The number of candidates within `limit` of the query. */
export function countHits(query: usize, limit: f64): u32 {
  if (ignoresQueryPoint) return inline.always(scanByMetric(query, limit, IGNORES));
  return inline.always(scanByMetric(query, limit, 0));
}

/** As {@link countHits}, and fills `hits` and `distances`. */
export function listHits(query: usize, limit: f64): u32 {
  if (ignoresQueryPoint) return inline.always(scanByMetric(query, limit, LISTS | IGNORES));
  return inline.always(scanByMetric(query, limit, LISTS));
}

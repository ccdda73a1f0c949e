// The k nearest points of the queries of one leaf. The first query walks the tree, and how far it had to reach is a
// guess for the others. A scan within the guess that finds k points has found the nearest; else that query walks too.
import { minus, splat } from "@scatterkit/numerics/assembly";
import { arrange, candidates, distances, gather, hits, listHits, spare } from "./candidates";
import { ignoresQueryPoint, metric, sharedCapacity } from "./inputs";
import {
  endOf,
  firstChild,
  HIGH,
  INDEX,
  isHeapOf,
  isLeaf,
  isSamePlace,
  NODE_BYTES,
  POINT_BYTES,
  startOf,
  Z,
} from "./layout";
import { asDistance, coordinates, distancesToNodes, isApart, norm } from "./metric";
import { ENTRY_BYTES, keepLeast, writeLeast } from "./ranking";
import { copyRow, firstToList, rowLength, rowStart, touchRows } from "./rows";

/** How much further than the last query's reach a scan looks at first, and than the first query's at most. */
const FIRST_TRY: f64 = 1.12;
const LAST_TRY: f64 = 1.35;

// The state of a walk: the entries from `spare` up to `entriesEnd` hold the best so far, and nothing after the
// entry (bound, boundIndex) can be among the nearest.
let entriesEnd: usize = 0;
let bound: f64 = 0;
let boundIndex: f64 = 0;

function tighten(k: u32): void {
  keepLeast(spare, entriesEnd, k);
  entriesEnd = spare + usize(k) * ENTRY_BYTES;
  bound = load<f64>(entriesEnd - ENTRY_BYTES);
  boundIndex = load<f64>(entriesEnd - 8);
}

function visitLeaf(leaf: usize, query: usize, k: u32): void {
  const x = v128.load64_splat(query);
  const y = v128.load64_splat(query, 8);
  const z = v128.load64_splat(query, Z);
  const bounds = splat(bound);
  const end = endOf(leaf);
  let out = entriesEnd;
  for (let point = startOf(leaf); point < end; point += POINT_BYTES * 2) {
    const dx = minus(coordinates(point, 0), x);
    const dy = minus(coordinates(point, 1), y);
    const dz = minus(coordinates(point, 2), z);
    const distance = norm(metric, dx, dy, dz);
    let isNear = f64x2.le(distance, bounds);
    if (ignoresQueryPoint) isNear = v128.and(isNear, isApart(dx, dy, dz));
    const mask = usize(i64x2.bitmask(isNear));
    v128.store(out, v128.shuffle<f64>(distance, v128.load(point, Z), 0, 3));
    out += (mask & 1) * ENTRY_BYTES;
    v128.store(out, v128.shuffle<f64>(distance, v128.load(point + POINT_BYTES, Z), 1, 3));
    out += ((mask >> 1) & usize(point + POINT_BYTES < end)) * ENTRY_BYTES;
  }
  entriesEnd = out;
  if (u32((out - spare) / ENTRY_BYTES) >= (bound === Infinity ? k : k * 2)) tighten(k);
}

/** `gap` is the node's distance. Where distances tie, the nodes' least indices decide, as the points' do. */
function walk(root: usize, node: usize, gap: f64, query: usize, k: u32): void {
  if (gap > bound || (gap === bound && load<f64>(node, INDEX) > boundIndex)) return;
  if (ignoresQueryPoint && isHeapOf(node, query)) return;
  if (isLeaf(node)) {
    visitLeaf(node, query, k);
    return;
  }
  const left = firstChild(root, node);
  const right = left + NODE_BYTES;
  const gaps = distancesToNodes(query, query, left, right);
  const leftGap = f64x2.extract_lane(gaps, 0);
  const rightGap = f64x2.extract_lane(gaps, 1);
  const isLeftFirst = leftGap === rightGap ? load<f64>(left, INDEX) < load<f64>(right, INDEX) : leftGap < rightGap;
  walk(root, isLeftFirst ? left : right, isLeftFirst ? leftGap : rightGap, query, k);
  walk(root, isLeftFirst ? right : left, isLeftFirst ? rightGap : leftGap, query, k);
}

function findByWalking(root: usize, query: usize, k: u32): void {
  entriesEnd = spare;
  bound = Infinity;
  boundIndex = Infinity;
  walk(root, root, 0, query, k);
}

function findByScanning(query: usize, k: u32, limit: f64): bool {
  const count = usize(listHits(query, limit));
  if (count < usize(k)) return false;
  const found = hits;
  const measured = distances;
  const indices = candidates + 4;
  const entries = spare;
  for (let i: usize = 0; i < count; i++) {
    const offset = load<usize>(found + i * 4) * 8;
    store<f64>(entries + i * ENTRY_BYTES, load<f64>(measured + offset));
    store<f64>(entries + i * ENTRY_BYTES, f64(load<i32>(indices + offset)), 8);
  }
  entriesEnd = entries + count * ENTRY_BYTES;
  return true;
}

/** Returns the distance of the row's last point. */
function writeRow(query: usize, k: u32): f64 {
  return writeLeast(spare, entriesEnd, usize(k), rowStart(query), distances);
}

export function nearestOfLeaf(root: usize, leaf: usize): void {
  const first = firstToList(leaf);
  if (first === endOf(leaf)) return;
  touchRows(leaf);
  const firstK = rowLength(first);
  findByWalking(root, first, firstK);
  let reach = writeRow(first, firstK);
  const limit = reach * asDistance(LAST_TRY);
  // Beyond this many candidates a walk is quicker than a scan.
  const most = u32(min(u64(sharedCapacity), u64(firstK) * 32 + 512));
  const isShared = !isHeapOf(leaf, first) && gather(root, root, leaf, leaf + HIGH, limit, most);
  if (isShared) arrange(false);
  let previous = first;
  for (let query = first + POINT_BYTES; query < endOf(leaf); query += POINT_BYTES) {
    const k = rowLength(query);
    if (k === 0) continue;
    if (isSamePlace(query, previous)) {
      copyRow(previous, query);
      continue;
    }
    previous = query;
    const guess = reach * asDistance(FIRST_TRY);
    const isFound = isShared && ((guess < limit && findByScanning(query, k, guess)) || findByScanning(query, k, limit));
    if (!isFound) findByWalking(root, query, k);
    reach = writeRow(query, k);
  }
}

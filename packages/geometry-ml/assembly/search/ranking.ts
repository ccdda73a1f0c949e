// Orders entries of two doubles, a distance and an index.
import { neighborsDistance, neighborsIndex } from "./inputs";
import { partition, selectRecord } from "./select";

export const ENTRY_BYTES: usize = 16;
/** Up to this many entries, comparing all with all is quicker than partitioning. */
const MOST_RANKED: usize = 32;

/** Moves the `count` least entries to the front, with the greatest of them last. */
export function keepLeast(start: usize, end: usize, count: u32): void {
  const wanted = start + usize(count - 1) * ENTRY_BYTES;
  inline.always(selectRecord(start, end, wanted, 0, ENTRY_BYTES));
}

/** -1 in each lane whose entry comes after the other. Doubles that are not negative compare as their bits do. */
function follows(distance: v128, index: v128, otherDistance: v128, otherIndex: v128): v128 {
  return i64x2.gt_s(i64x2.sub(distance, f64x2.gt(index, otherIndex)), otherDistance);
}

/** Copies the entries to `out` in order. Each one's place is the number of those before it. */
function sortFew(start: usize, end: usize, out: usize): void {
  for (let entry = start; entry < end; entry += ENTRY_BYTES * 4) {
    const a = v128.load(entry);
    const b = v128.load(entry, 16);
    const c = v128.load(entry, 32);
    const d = v128.load(entry, 48);
    const firstDistances = v128.shuffle<f64>(a, b, 0, 2);
    const firstIndices = v128.shuffle<f64>(a, b, 1, 3);
    const secondDistances = v128.shuffle<f64>(c, d, 0, 2);
    const secondIndices = v128.shuffle<f64>(c, d, 1, 3);
    let first = i64x2.splat(0);
    let second = first;
    for (let other = start; other < end; other += ENTRY_BYTES) {
      const distance = v128.load64_splat(other);
      const index = v128.load64_splat(other, 8);
      first = i64x2.sub(first, follows(firstDistances, firstIndices, distance, index));
      second = i64x2.sub(second, follows(secondDistances, secondIndices, distance, index));
    }
    v128.store(out + usize(i32x4.extract_lane(first, 0)) * ENTRY_BYTES, a);
    if (entry + 16 < end) v128.store(out + usize(i32x4.extract_lane(first, 2)) * ENTRY_BYTES, b);
    if (entry + 32 < end) v128.store(out + usize(i32x4.extract_lane(second, 0)) * ENTRY_BYTES, c);
    if (entry + 48 < end) v128.store(out + usize(i32x4.extract_lane(second, 2)) * ENTRY_BYTES, d);
  }
}

/**
 * Writes the `count` least entries in order as the pairs from `pair` on, and returns the last one's distance. It is
 * a quicksort that drops what lies beyond them. `room` is scratch for MOST_RANKED entries.
 */
export function writeLeast(start: usize, end: usize, count: usize, pair: usize, room: usize): f64 {
  if (end - start > MOST_RANKED * ENTRY_BYTES) {
    const pivot = inline.always(partition(start, end, 0, ENTRY_BYTES));
    // The median of three is neither the least nor the greatest, so both parts hold something.
    const before = (pivot - start) / ENTRY_BYTES;
    const last = writeLeast(start, pivot, min(before, count), pair, room);
    return count > before ? writeLeast(pivot, end, count - before, pair + before, room) : last;
  }
  sortFew(start, end, room);
  const outIndex = neighborsIndex + pair * 4;
  for (let i: usize = 0; i < count; i++) store<i32>(outIndex + i * 4, i32(load<f64>(room + i * ENTRY_BYTES, 8)));
  if (neighborsDistance) {
    const outDistance = neighborsDistance + pair * 8;
    for (let i: usize = 0; i < count; i++) store<f64>(outDistance + i * 8, load<f64>(room + i * ENTRY_BYTES));
  }
  return load<f64>(room + (count - 1) * ENTRY_BYTES);
}

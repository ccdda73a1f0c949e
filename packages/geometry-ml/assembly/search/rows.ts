// Where a query's row goes.
import { endRow, firstRow, neighborsDistance, neighborsIndex, rowSplits } from "./inputs";
import { endOf, indexOf, POINT_BYTES, startOf } from "./layout";

/** The number of the row's first pair in the outputs. */
export function rowStart(query: usize): usize {
  return load<usize>(rowSplits + usize(indexOf(query)) * 4) - load<usize>(rowSplits + usize(firstRow) * 4);
}

/** 0 for a row that is not to be listed now. */
export function rowLength(query: usize): u32 {
  const row = indexOf(query);
  if (row < firstRow || row >= endRow) return 0;
  const split = rowSplits + usize(row) * 4;
  return load<u32>(split, 4) - load<u32>(split);
}

/** Gives a query the row of another at the same place. */
export function copyRow(from: usize, to: usize): void {
  const length = usize(rowLength(to));
  memory.copy(neighborsIndex + rowStart(to) * 4, neighborsIndex + rowStart(from) * 4, length * 4);
  if (!neighborsDistance) return;
  memory.copy(neighborsDistance + rowStart(to) * 8, neighborsDistance + rowStart(from) * 8, length * 8);
}

/**
 * In a large cloud in no order, every row misses the caches. Touching a leaf's rows in one short loop lets those misses
 * overlap. It takes stores, as WebAssembly has no prefetch.
 */
export function touchRows(leaf: usize): void {
  for (let query = startOf(leaf); query < endOf(leaf); query += POINT_BYTES) {
    if (rowLength(query) === 0) continue;
    store<u32>(neighborsIndex + rowStart(query) * 4, 0);
    if (neighborsDistance) store<f64>(neighborsDistance + rowStart(query) * 8, 0);
  }
}

/** The first query of a leaf that has something to list, or the leaf's end. */
export function firstToList(leaf: usize): usize {
  let query = startOf(leaf);
  while (query < endOf(leaf) && rowLength(query) === 0) query += POINT_BYTES;
  return query;
}

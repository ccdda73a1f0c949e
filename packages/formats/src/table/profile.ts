import { isNumeric, isText, isWord } from "./cells.ts";
import type { Records } from "./records.ts";

/** What the rows of data are like, judged by the last ones. Lines near the top are then measured against it. */
export interface Profile {
  /** The usual number of cells in a row. */
  readonly width: number;
  /** The same, less the empty cells at the row's end. */
  readonly filled: number;
  /** The columns that hold mostly numbers, counted from 0. */
  readonly numeric: readonly number[];
  /** A record of the usual width. */
  readonly example: number;
}

/** The number of cells up to the last one that is not empty. */
export function filledLength(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** The first of the commonest values. */
function commonest(values: readonly number[]): number {
  const counts = values.map((value) => values.filter((other) => other === value).length);
  return values[counts.indexOf(Math.max(...counts))];
}

export function profileOf(records: Records): Profile {
  const last = records.lines.length - 1;
  const sample: { index: number; cells: string[] }[] = [];
  for (let index = last; index >= 0 && index > last - 200; index--) {
    const cells = records.cells(index);
    if (cells.some(isNumeric)) sample.unshift({ index, cells });
    else if (sample.length > 0 && cells.some(isWord)) break;
  }
  if (sample.length === 0) sample.push({ index: last, cells: records.cells(last) });
  const width = commonest(sample.map(({ cells }) => cells.length));
  const usual = sample.filter(({ cells }) => cells.length === width);
  const numeric = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = usual.map((row) => row.cells[column]);
    return cells.some(isNumeric) && cells.filter(isNumeric).length >= cells.filter(isText).length;
  });
  return { width, filled: commonest(usual.map(({ cells }) => filledLength(cells))), numeric, example: usual[0].index };
}

// Tells title, header, units and data apart. No line that may be data is ever passed over: in doubt, it refuses.
import { quote } from "@scatterkit/kernel";
import { refusal } from "../refusal.ts";
import { isNumeric, isText, isWord } from "./cells.ts";
import { areUnits, isUnit, parseHeading } from "./headings.ts";
import { filledLength, type Profile } from "./profile.ts";
import { BLANKS, type Records } from "./records.ts";

export interface Header {
  /** One cell for each cell of a row, as written; undefined if the table has no header. */
  readonly names?: readonly string[];
  readonly units?: readonly string[];
  /** The record that is the first row of data. */
  readonly firstRow: number;
  /** Whether the first cell of each row is the row name that R or pandas adds. */
  readonly hasRowNames: boolean;
}

/** Bounds the search in a text that is no table. */
const MOST_TITLE_LINES = 1000;

/** The cells that stand in columns of numbers; all of them, if no column holds numbers. */
function aboveNumbers(cells: readonly string[], { numeric }: Profile): readonly string[] {
  return numeric.length > 0 ? numeric.map((column) => cells[column] ?? "") : cells;
}

function isData(cells: readonly string[], profile: Profile): boolean {
  const numbers = cells.filter(isNumeric).length;
  if (numbers > Math.max(1, cells.filter(isText).length)) return true;
  const judged = aboveNumbers(cells, profile);
  return cells.length === profile.width && judged.some(isNumeric) && !judged.some(isText);
}

function fitsRows(cells: readonly string[], { width, filled }: Profile): boolean {
  return filledLength(cells) <= width && cells.length >= filled;
}

function isHeader(cells: readonly string[], profile: Profile): boolean {
  const judged = aboveNumbers(cells, profile);
  // A spreadsheet pads a title with delimiters to the table's width.
  const paddedTitle = filledLength(cells) === 1 && profile.filled > 1;
  return fitsRows(cells, profile) && !paddedTitle && !judged.some(isNumeric) && judged.some(isWord);
}

/** Row names are quoted, or text, or count the rows: from 1 in R, from 0 in pandas. */
function beginWithRowNames(records: Records, firstRow: number, origins: readonly number[]): boolean {
  const rows = records.lines.slice(firstRow, firstRow + 200).map((_, row) => firstRow + row);
  const cells = rows.map((index) => records.cells(index)[0]);
  if (rows.length === 0 || new Set(cells).size < cells.length) return false;
  const counts = origins.some((origin) => cells.every((cell, row) => cell === String(origin + row)));
  return counts || cells.every(isText) || rows.every(records.beginsWithQuote);
}

function headerAt(records: Records, index: number, profile: Profile): Header | undefined {
  const names = records.cells(index);
  if (isHeader(names, profile)) {
    const next = index + 1 < records.lines.length ? records.cells(index + 1) : [];
    const units = fitsRows(next, profile) && areUnits(aboveNumbers(next, profile)) ? next : undefined;
    const firstRow = index + (units ? 2 : 1);
    return { names, units, firstRow, hasRowNames: names[0] === "" && beginWithRowNames(records, firstRow, [0, 1]) };
  }
  // R's write.table gives the row names no cell in the header.
  const padded = ["", ...names];
  const oneShort = padded.length === profile.width && (names.length > 1 || records.beginsWithQuote(index));
  if (!oneShort || !isHeader(padded, profile) || !beginWithRowNames(records, index + 1, [1])) return undefined;
  return { names: padded, firstRow: index + 1, hasRowNames: true };
}

/** Refuses a line above a table without header, unless it is plainly a title. */
function checkTitle(records: Records, index: number, profile: Profile): void {
  const { name, lines, delimiter } = records;
  const cells = records.cells(index);
  const count = filledLength(cells);
  const numbers = cells.filter(isNumeric).length;
  const asWide = cells.length === profile.width;
  if (
    numbers >= cells.filter(isWord).length ||
    (asWide && (numbers > 0 || !aboveNumbers(cells, profile).some(isWord)))
  ) {
    const odd = aboveNumbers(cells, profile).find(isText);
    const cause = odd === undefined ? "it is unlike the rows below" : `${quote(odd)} is no number`;
    const cure = "Correct it, or begin every column name with a letter, or put # before a title.";
    throw refusal(name, `this may be a damaged row, a header or a title: ${cause}. ${cure}`, lines[index]);
  }
  const standsApart = lines[index + 1] > lines[index] + 1 || Math.abs(count - profile.filled) > 1;
  const isSentence =
    delimiter === BLANKS && standsApart && !cells.flatMap((cell) => parseHeading(cell).unit ?? []).some(isUnit);
  if (count === 1 || isSentence) return;
  const cause = `there are ${count} names here, but ${profile.filled} cells on line ${lines[profile.example]}`;
  const cure = "Give each column one name, quote a cell that holds the delimiter, or put # before a title.";
  throw refusal(name, `${cause}. ${cure}`, lines[index]);
}

function namedCount({ names = [], hasRowNames }: Header): number {
  return names.filter((cell) => cell !== "").length + (hasRowNames ? 1 : 0);
}

export function findHeader(records: Records, profile: Profile): Header {
  let found: Header | undefined;
  let index = 0;
  for (; index < records.lines.length && !isData(records.cells(index), profile); index++) {
    if (index === MOST_TITLE_LINES) {
      if (found) break;
      throw refusal(records.name, `no table of numbers begins in the first ${index} lines. Save the table alone.`);
    }
    if (found && index < found.firstRow) continue;
    // Of several lines that could be the header, the lowest is: those above it are titles or names of groups.
    // But a line that leaves more columns unnamed than the one above is a row with gaps, such as `,n.d.`.
    const candidate = headerAt(records, index, profile);
    if (candidate && (!found || namedCount(candidate) >= namedCount(found))) found = candidate;
    if (found && profile.numeric.length === 0) break;
  }
  if (found) return found;
  for (let title = 0; title < index; title++) checkTitle(records, title, profile);
  return { firstRow: index, hasRowNames: false };
}

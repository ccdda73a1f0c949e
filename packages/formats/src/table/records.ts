import { refusal } from "../refusal.ts";
import { isNumeric } from "./cells.ts";

/** A blank stands for any run of blanks and tabs. */
export type Delimiter = string;
export const BLANKS: Delimiter = " ";

const MOST_RECORDS = 1e7;
const LONGEST_LINE = 1e6;

/** Comments, Excel's `sep=;`, the fence of a table pasted from Markdown, and a rule under the header. */
const IGNORED = /^\s*(?:#|"?sep=.[",;\s]*$|```|[-=]{3}[-=\s]*$)/i;
/** These begin with `#` and are rows all the same: a spreadsheet's error value, and a column named `#`. */
const NO_COMMENT = /^\s*#(?:(?:N\/A|NV|[A-Z/0]+[!?])(?:[,;\t]|\s*$|\s+[-+.\d])|[,;][^,;\s])/;
const COMMENT_AFTER_NUMBER = /(?<=\d)[ \t]+#(?: .*)?$/;

/** The rows of a text that hold something. Only their places are kept; cells are split when they are asked for. */
export interface Records {
  readonly name: string;
  readonly delimiter: Delimiter;
  /** The line on which each record begins, counted from 1. */
  readonly lines: readonly number[];
  cells(index: number): string[];
  beginsWithQuote(index: number): boolean;
}

export function isIgnored(line: string): boolean {
  return /^[\s,;]*$/.test(line) || (IGNORED.test(line) && !NO_COMMENT.test(line));
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

function skipPadding(text: string, from: number, delimiter: Delimiter): number {
  let at = from;
  while (text[at] === " " || (text[at] === "\t" && delimiter !== "\t")) at++;
  return at;
}

function endsCell(character: string | undefined, delimiter: Delimiter): boolean {
  if (character === undefined || character === "\n" || character === delimiter) return true;
  return delimiter === BLANKS && character === "\t";
}

/** The quoted cell (RFC 4180) that opens at `start`. Undefined if that quote is just a character of the text. */
function quotedCell(text: string, start: number, delimiter: Delimiter): { cell: string; end: number } | undefined {
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0) return undefined;
  const end = delimiter === BLANKS ? close + 1 : skipPadding(text, close + 1, delimiter);
  const cell = text.slice(start + 1, close);
  // Two ditto marks, one below the other, must not swallow the row between them.
  const ditto = endsCell(cell[0], delimiter) && cell.includes("\n") && cell.includes(delimiter);
  return endsCell(text[end], delimiter) && !ditto ? { cell: cell.replaceAll('""', '"'), end } : undefined;
}

function splitQuoted(text: string, start: number, delimiter: Delimiter): { cells: string[]; end: number } {
  const cells: string[] = [];
  for (let at = start; ; at++) {
    at = skipPadding(text, at, delimiter);
    const from = at;
    const quoted = text[at] === '"' ? quotedCell(text, at, delimiter) : undefined;
    if (quoted) at = quoted.end;
    while (!endsCell(text[at], delimiter)) at++;
    if (delimiter !== BLANKS || at > from) cells.push((quoted?.cell ?? text.slice(from, at)).trim());
    if (at >= text.length || text[at] === "\n") return { cells, end: at };
  }
}

/** Blanks also stand before and within a unit: makes one cell of `TS`, `(dB`, `re`, `1`, `m^2)`. */
function joinUnits(words: readonly string[]): string[] {
  const cells: string[] = [];
  let open = 0;
  let takesUnit = false;
  for (const word of words) {
    const bracketed = /^[([]/.test(word);
    if (open > 0 || (takesUnit && bracketed)) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
    takesUnit = open === 0 && !bracketed && !isNumeric(word);
    open = Math.max(0, open + word.split(/[([]/).length - word.split(/[)\]]/).length);
  }
  return cells;
}

/** The cells of the record that begins at `start`. */
export function splitRecord(text: string, start: number, delimiter: Delimiter): string[] {
  const whole = text.slice(start, lineEnd(text, start));
  const line = whole.includes("#") ? whole.replace(COMMENT_AFTER_NUMBER, "") : whole;
  const quoted = line.includes('"') ? splitQuoted(text, start, delimiter).cells : undefined;
  if (delimiter !== BLANKS) return quoted ?? line.split(delimiter).map((cell) => cell.trim());
  const words = quoted ?? line.trim().split(/[ \t]+/);
  return /[([]/.test(line) ? joinUnits(words) : words;
}

export function scanRecords(text: string, name: string, delimiter: Delimiter): Records {
  const starts: number[] = [];
  const lines: number[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = lineEnd(text, start);
    if (end - start > LONGEST_LINE) {
      throw refusal(name, "the line has over a million characters. Write one row of the table on each line.", line);
    }
    const content = text.slice(start, end);
    if (!isIgnored(content)) {
      const quoted = content.includes('"') ? splitQuoted(text, start, delimiter) : undefined;
      if (!quoted || quoted.cells.some((cell) => cell !== "")) {
        starts.push(start);
        lines.push(line);
      }
      // A quoted cell may hold line breaks.
      for (; quoted && end < quoted.end; line++) end = lineEnd(text, end + 1);
    }
    if (starts.length > MOST_RECORDS) throw refusal(name, "the table has over 10 million rows. Split it, or thin it.");
    start = end + 1;
  }
  return {
    name,
    delimiter,
    lines,
    cells: (index) => splitRecord(text, starts[index], delimiter),
    beginsWithQuote: (index) => text[skipPadding(text, starts[index], delimiter)] === '"',
  };
}

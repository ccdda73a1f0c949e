import { type Cell, type Dataset, type Rows, tabulate } from "@scatterkit/kernel";
import { encodePieces } from "../bytes.ts";
import { exactDigits } from "../text/number.ts";

export interface CsvOptions {
  /** The variables to write. By default the first one, and all others that fit its dimensions. */
  readonly variables?: readonly string[];
  /** A comma by default. */
  readonly separator?: "," | "\t";
}

function textCell(text: string): string {
  // A spreadsheet runs a cell that begins so as a formula; an apostrophe keeps it text (OWASP, "CSV Injection").
  const safe = /^(?:\s*[-=+@]|[\t\r])/.test(text) ? `'${text}` : text;
  // Besides what RFC 4180 asks for, quote what our own reader would take for a comment, a rule or a delimiter.
  return /[",;#`\t\r\n]|^(?:\s|$)|\s$|\d \d/i.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function spell(cell: Cell): string | string[] {
  if (typeof cell === "number") return exactDigits(cell);
  return typeof cell === "string" ? textCell(cell) : [exactDigits(cell.re), exactDigits(cell.im)];
}

function* lines({ columns, length, row }: Rows, separator: string): Generator<string> {
  const headings = columns.flatMap(({ name, unit, type }) => {
    const names = type === "complex" ? [`${name}_re`, `${name}_im`] : [name];
    return names.map((part) => textCell(unit === "1" ? part : `${part} (${unit})`));
  });
  yield `${headings.join(separator)}\n`;
  for (let i = 0; i < length; i++) yield `${row(i).flatMap(spell).join(separator)}\n`;
}

/** A dataset as CSV in UTF-8: a header with the units, then a row for each point of the dimensions. */
export function encodeResultCsv(data: Dataset, options: CsvOptions = {}): Uint8Array {
  return encodePieces(lines(tabulate(data, options.variables), options.separator ?? ","));
}

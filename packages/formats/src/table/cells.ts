// What one cell of a table holds. Cells come without quotes and without blanks round them.

/** With either decimal mark, the typographer's minus or dash, and Fortran's `D` for the exponent. */
const NUMBER = /^[-+−–]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+−–]?\d+)?$/i;
const GROUPED = /^[-+−–]?[1-9]\d{0,2}(?:[.,'’ \u00a0\u202f]\d{3})+(?:[.,]\d+)?$/;
const INFINITE = /^[-+−–]?(?:inf|infinity|∞)$/i;
const MISSING = /^(?:|na|-?nan|#?n\/a)$/i;

export type DecimalMark = "." | ",";

/** The cell's value, with a comma taken for a decimal mark. NaN if it is missing, and undefined if it is text. */
export function cellValue(cell: string): number | undefined {
  if (NUMBER.test(cell)) {
    const plain = Number(cell);
    return Number.isNaN(plain) ? Number(cell.replace(",", ".").replace(/[−–]/g, "-").replace(/d/i, "e")) : plain;
  }
  if (INFINITE.test(cell)) return /^[-−–]/.test(cell) ? -Infinity : Infinity;
  return MISSING.test(cell) ? Number.NaN : undefined;
}

/** Whether the digits stand in threes, as in `1,234.5` or `90 000`. Also true of `1,234` and `1.234`. */
export function mayHaveThousands(cell: string): boolean {
  return GROUPED.test(cell);
}

/** Whether the cell stands for a number, if only for an absent one such as `NA`. An empty cell does not. */
export function isNumeric(cell: string): boolean {
  return cell !== "" && (cellValue(cell) !== undefined || mayHaveThousands(cell));
}

export function isText(cell: string): boolean {
  return cell !== "" && !isNumeric(cell);
}

/** Whether the cell reads as a name. A damaged number (`1.O`, `ca. 0.5`, `12 mm`, `#DIV/0!`) does not. */
export function isWord(cell: string): boolean {
  return isText(cell) && /^[^\d#\p{L}]*\p{L}/u.test(cell) && !/[.,]\d+$/.test(cell);
}

/** The mark in a number that can be nothing but a decimal mark. */
export function certainMark(cell: string): DecimalMark | undefined {
  if (!NUMBER.test(cell) || mayHaveThousands(cell)) return undefined;
  if (cell.includes(",")) return ",";
  return cell.includes(".") ? "." : undefined;
}

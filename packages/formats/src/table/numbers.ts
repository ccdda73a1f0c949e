import { quote } from "@scatterkit/kernel";
import { refusal } from "../refusal.ts";
import { cellValue, certainMark, type DecimalMark, mayHaveThousands } from "./cells.ts";
import type { Layout } from "./layout.ts";

/** Reads the cells at one position of every row. `label` names the column in messages. */
export type ColumnReader = (position: number, label: string, allowMissing: boolean) => Float64Array;

/** The decimal marks that each column uses beyond doubt. */
function surveyMarks({ records, header, width }: Layout): Set<DecimalMark>[] {
  const marks = Array.from({ length: width }, () => new Set<DecimalMark>());
  for (let index = header.firstRow; index < records.lines.length; index++) {
    records.cells(index).forEach((cell, position) => {
      const mark = certainMark(cell);
      if (mark) marks[position].add(mark);
    });
  }
  return marks;
}

export function columnReader(layout: Layout): ColumnReader {
  const { records, header, profile } = layout;
  let survey: Set<DecimalMark>[] | undefined;

  /** The marks by which `1,234` and `1.234` are decimals here: the column decides, or else the other columns. */
  function trustedMarks(position: number): DecimalMark[] {
    survey ??= surveyMarks(layout);
    const others = survey.filter((_, column) => profile.numeric.includes(column));
    const marks = survey[position].size > 0 ? survey[position] : new Set(others.flatMap((used) => [...used]));
    if (!marks.has(",")) return ["."];
    return marks.has(".") ? [] : [","];
  }

  return (position, label, allowMissing) => {
    let trusted: DecimalMark[] | undefined;
    const fault = (cell: string, value: number | undefined): string | undefined => {
      if (mayHaveThousands(cell)) {
        if (value === undefined) return "has a thousands separator. Write numbers without it.";
        trusted ??= trustedMarks(position);
        if (trusted.some((mark) => cell.includes(mark))) return undefined;
        const readings = `${cell.replace(/[.,]/, "")} or ${value}`;
        return `may be ${readings}. Write the whole table with decimal points and without thousands separators.`;
      }
      if (value === undefined) return "is no number. Correct it, or remove the row.";
      if (allowMissing || Number.isFinite(value)) return undefined;
      return `is ${Number.isNaN(value) ? "a missing value" : "not finite"}. Write a number, or remove the row.`;
    };
    const values = new Float64Array(records.lines.length - header.firstRow);
    for (let row = 0; row < values.length; row++) {
      const cell = records.cells(header.firstRow + row)[position] ?? "";
      const value = cellValue(cell);
      const message = fault(cell, value);
      if (message) {
        const what = cell === "" ? "the empty cell" : quote(cell);
        throw refusal(records.name, `${what} in column ${label} ${message}`, records.lines[header.firstRow + row]);
      }
      values[row] = value ?? Number.NaN;
    }
    return values;
  };
}

import { readTable } from "@scatterkit/formats";
import { InputError } from "@scatterkit/kernel";

/** Reads a table whose first two columns are length and weight, or the reverse if it says so. Lengths come back in metres. */
export function readLengthDistribution(
  content: Uint8Array | string,
  { file = "table", unit }: { readonly file?: string; readonly unit?: string } = {},
): { length: Float64Array; weights: Float64Array } {
  const table = readTable(content, file);
  if (table.rowCount === 0) throw new InputError(`${file} has no rows; give a length and a weight on each.`);
  const lengthColumn = table.columns[1]?.name?.toLowerCase() === "length" ? 2 : 1;
  const length = table.numbers(lengthColumn, { dimension: "length", unit });
  const weights = table.numbers(3 - lengthColumn);
  const bad = length.findIndex((value, row) => value <= 0 || weights[row] < 0);
  if (bad < 0) return { length, weights };
  const fault = length[bad] <= 0 ? "the length must be positive" : "the weight must not be negative";
  throw new InputError(`${file}, line ${table.lineOf(bad)}: ${fault}.`);
}

import { DIMENSIONS, unitConverter } from "@scatterkit/kernel";
import { isNumeric } from "./cells.ts";

/** A column as its header describes it. */
export interface TableColumn {
  /** As written, without its unit; undefined if the column has none. */
  readonly name: string | undefined;
  readonly unit: string | undefined;
}

/** The `m` of `Re(m)` is no metre. */
const FUNCTION = /^(?:re|im|abs|arg|ln|log\d*)\([^()]*\)$/i;

export function isUnit(symbol: string): boolean {
  return Object.values(DIMENSIONS).some((dimension) => {
    try {
      unitConverter(symbol, dimension);
      return true;
    } catch {
      return false;
    }
  });
}

/** Splits `a (mm)` or `I [W/(m^2 sr)]` at the bracket that matches the last one. */
export function parseHeading(cell: string): TableColumn {
  if (FUNCTION.test(cell)) return { name: cell, unit: undefined };
  for (let at = cell.length - 1, depth = 0; at >= 0; at--) {
    if (")]".includes(cell[at])) depth++;
    else if (depth === 0) break;
    else if ("([".includes(cell[at]) && --depth === 0) {
      return { name: cell.slice(0, at).trim() || undefined, unit: cell.slice(at + 1, -1).trim() || undefined };
    }
  }
  return { name: cell || undefined, unit: undefined };
}

/** The unit in a cell of a row of units, which may or may not be in brackets. A dash gives none. */
export function parseUnit(cell: string): string | undefined {
  if (cell === "-") return undefined;
  const { name, unit } = parseHeading(cell);
  return name === undefined ? unit : cell;
}

/** Whether these cells, which stand above numbers, are their units rather than their names. */
export function areUnits(cells: readonly string[]): boolean {
  // Trying units is slow, and the first columns of a wide table tell enough.
  const written = cells.filter((cell) => cell !== "" && cell !== "1").slice(0, 20);
  if (written.some(isNumeric)) return false;
  const units = written.filter((cell) => parseHeading(cell).name === undefined || isUnit(cell));
  // One letter proves little: `g` is a gram, and also the name of a density contrast.
  return units.some((cell) => cell.length > 1) || units.length > written.length / 2;
}

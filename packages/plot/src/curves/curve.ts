import { InputError, quote, type Series } from "@scatterkit/kernel";
import { type Pen, penFor } from "../theme.ts";

/** A series that has been checked and given its pen. */
export interface Curve extends Pick<Series, "label" | "x" | "y"> {
  readonly pen: Pen;
}

export function checkColor(color: number | undefined, key: readonly (string | number)[]): void {
  if (color === undefined || (Number.isInteger(color) && color >= 0)) return;
  throw new InputError(`must be a place in the palette (0, 1, 2...), not ${quote(color)}`, [...key, "color"]);
}

export function toCurves(list: readonly Series[]): Curve[] {
  return list.map((series, index) => {
    const { label, x, y } = series;
    if (x.length !== y.length) {
      throw new InputError(`has ${x.length} values of x and ${y.length} of y; give as many of each`, ["series", index]);
    }
    checkColor(series.color, ["series", index]);
    const pen = penFor(series, index);
    if (pen.style !== "arrow" || x.length <= 2) return { label, x, y, pen };
    return { label, x: [x[0], x[x.length - 1]], y: [y[0], y[y.length - 1]], pen };
  });
}

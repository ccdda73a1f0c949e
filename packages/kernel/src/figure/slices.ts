// Cuts the curves and grids of figures out of labelled arrays.
import { InputError } from "../errors.ts";
import { getVariable, indicesAt, offsetOf, realValues } from "../result/access.ts";
import { sizeOf } from "../result/dataset.ts";
import type { Dataset, Variable } from "../result/types.ts";
import { formatQuantity } from "../units/display.ts";
import type { FigureAxis, Series } from "./types.ts";

/** More curves than this cannot be told apart; an even sample of them is drawn. */
export const MOST_CURVES = 12;

type Indices = Readonly<Record<string, number>>;

/** A curve, with where it lies on the other dimensions. */
export interface Curve extends Series {
  readonly indices: Indices;
}

export function axisOf(data: Dataset, name: string): FigureAxis {
  const { label, unit, values } = getVariable(data, name);
  // A coordinate's name is a word, and a variable's is usually a symbol.
  const words = name
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());
  const text = label ?? (name in data.coords ? words : name);
  return { label: values ? text : `|${text}|`, unit };
}

function placeText(data: Dataset, indices: Indices, isBrief: boolean): string {
  const parts = Object.entries(indices).map(([dim, index]) => {
    const coordinate = data.coords[dim];
    if (!coordinate) return `${dim} ${index}`;
    const value = coordinate.values[index];
    if (typeof value === "string") return value;
    const speaksForItself = coordinate.unit === "Hz" || (isBrief && ["m", "m/s"].includes(coordinate.unit));
    return `${speaksForItself ? "" : `${dim} `}${formatQuantity(value, coordinate.unit)}`;
  });
  return parts.join(", ");
}

/** A point of some dimensions, as briefly as a legend wants it: "WC, 38.1 mm" or "tilt 10°". */
export function describePlace(data: Dataset, indices: Indices): string {
  return placeText(data, indices, true);
}

/** The first point of dimensions that are held fixed: "length 38.35 mm, tilt 0°". */
export function describeFixed(data: Dataset, dims: readonly string[]): string {
  return placeText(data, Object.fromEntries(dims.map((dim) => [dim, 0])), false);
}

function lengthOf(variable: Variable, dim: string): number {
  return variable.shape[variable.dims.indexOf(dim)];
}

/** The dimension along which `x` runs. Refuses one that `variable` lacks. */
function runsAlong(data: Dataset, x: string, name: string): string {
  const dim = getVariable(data, x).dims.at(-1);
  const { dims } = getVariable(data, name);
  if (dim !== undefined && dims.includes(dim)) return dim;
  throw new InputError(`${name} does not vary with ${x}; its dimensions are (${dims.join(", ")}).`);
}

/** Reads a variable along one dimension, at given indices of the others. */
function lineReader(variable: Variable, dim: string): (indices: Indices) => Float64Array {
  const values = realValues(variable);
  const stride = offsetOf(variable, { [dim]: 1 });
  return (indices) => {
    const start = offsetOf(variable, indices);
    return new Float64Array(lengthOf(variable, dim)).map((_, i) => values[start + i * stride]);
  };
}

/** One curve of `y` against `x` for each point of the other dimensions, and a note of what is held fixed. */
export function curves(data: Dataset, x: string, y: string): { curves: Curve[]; fixed: string } {
  const along = runsAlong(data, x, y);
  const variable = getVariable(data, y);
  const [readX, readY] = [getVariable(data, x), variable].map((source) => lineReader(source, along));
  const others = variable.dims.filter((dim) => dim !== along);
  const dims = others.filter((dim) => lengthOf(variable, dim) !== 1);
  const grid = { dims, shape: dims.map((dim) => lengthOf(variable, dim)) };
  const total = sizeOf(grid.shape);
  const count = total > MOST_CURVES ? 7 : total;
  const cut = Array.from({ length: count }, (_, i): Curve => {
    const indices = indicesAt(grid, count === total ? i : Math.round((i * (total - 1)) / (count - 1)));
    const [xs, ys] = [readX(indices), readY(indices)];
    // An axis may be typed in any order, but a curve is drawn from left to right.
    const order = Array.from(xs.keys()).sort((a, b) => xs[a] - xs[b]);
    const sorted = (values: Float64Array): Float64Array => Float64Array.from(order, (index) => values[index]);
    return { label: describePlace(data, indices) || undefined, x: sorted(xs), y: sorted(ys), indices };
  });
  const fixed = describeFixed(
    data,
    others.filter((dim) => !dims.includes(dim)),
  );
  return { curves: cut, fixed: [fixed, count < total && `${count} of ${total} curves`].filter(Boolean).join("; ") };
}

/** The values of `color` as [y][x], at the first point of any other dimension, and a note of that point. */
export function grid(data: Dataset, x: string, y: string, color: string) {
  const [xDim, yDim] = [x, y].map((name) => runsAlong(data, name, color));
  if (xDim === yDim) throw new InputError(`${x} and ${y} run along the same dimension; a map needs two.`);
  const variable = getVariable(data, color);
  const xValues = lineReader(getVariable(data, x), xDim)({});
  const yValues = lineReader(getVariable(data, y), yDim)({});
  const readRow = lineReader(variable, xDim);
  const values = new Float64Array(xValues.length * yValues.length);
  for (let row = 0; row < yValues.length; row++) values.set(readRow({ [yDim]: row }), row * xValues.length);
  const others = variable.dims.filter((dim) => dim !== xDim && dim !== yDim);
  return { xValues, yValues, values, fixed: describeFixed(data, others) };
}

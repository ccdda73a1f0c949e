import { InputError, within } from "../errors.ts";
import { unknownName } from "../suggest.ts";
import { dimensionOfUnit } from "../units/dimensions.ts";
import { formatQuantity } from "../units/display.ts";
import { parseQuantity } from "../units/parse.ts";
import { sizeOf } from "./dataset.ts";
import type { Coordinate, Dataset, NumericArray, Variable } from "./types.ts";

type Wanted = number | string;

/** Coordinate values to keep, by dimension: `{ frequency: ["38 kHz", "120 kHz"], material: "WC" }`. */
export type Selection = Readonly<Record<string, Wanted | readonly Wanted[]>>;

function indexOf({ values, unit }: Coordinate, wanted: Wanted): number {
  if (!(values instanceof Float64Array)) {
    const index = values.findIndex((name) => name.toLowerCase() === String(wanted).toLowerCase());
    if (index < 0) throw new InputError(unknownName("name", String(wanted), values));
    return index;
  }
  const target = parseQuantity(wanted, dimensionOfUnit(unit));
  const gap = (i: number): number => Math.abs(values[i] - target);
  const index = values.reduce((best, _, i) => (gap(i) < gap(best) ? i : best), 0);
  // Loose enough for a value that was copied from a printed table.
  if (gap(index) <= 1e-5 * Math.abs(target) || (target === 0 && gap(index) < 1e-13)) return index;
  const [asked, nearest] = [target, values[index]].map((value) => formatQuantity(value, unit));
  throw new InputError(`${asked} is not on this axis; the nearest value is ${nearest}.`);
}

function take(variable: Variable, dim: string, indices: readonly number[]): Variable {
  const axis = variable.dims.indexOf(dim);
  if (axis < 0) return variable;
  const shape = variable.shape.with(axis, indices.length);
  const inner = sizeOf(shape.slice(axis + 1));
  const gather = (source: NumericArray): NumericArray =>
    source.slice(0, sizeOf(shape)).map((_, i) => {
      const slab = Math.floor(i / inner);
      const outer = Math.floor(slab / indices.length);
      return source[(outer * variable.shape[axis] + indices[slab % indices.length]) * inner + (i % inner)];
    });
  if (variable.values) return { ...variable, shape, values: gather(variable.values) };
  return { ...variable, shape, re: gather(variable.re), im: gather(variable.im) };
}

/** The part of a dataset at some of its coordinate values. Every dimension stays, also if one value is left. */
export function select<Data extends Dataset>(data: Data, selection: Selection): Data {
  const coords = { ...data.coords };
  const variables = { ...data.variables };
  for (const [dim, wanted] of Object.entries(selection)) {
    if (!Object.hasOwn(coords, dim)) throw new InputError(unknownName("coordinate", dim, Object.keys(coords)));
    const { values } = coords[dim];
    const indices = within(dim, () => [...new Set([wanted].flat().map((one) => indexOf(coords[dim], one)))]);
    const kept =
      values instanceof Float64Array ? Float64Array.from(indices, (i) => values[i]) : indices.map((i) => values[i]);
    coords[dim] = { ...coords[dim], values: kept };
    for (const [name, variable] of Object.entries(variables)) variables[name] = take(variable, dim, indices);
  }
  return { ...data, coords, variables };
}

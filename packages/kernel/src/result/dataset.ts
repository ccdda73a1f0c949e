import { InputError, type KeyPath } from "../errors.ts";
import type { ComplexArray, Coordinate, Dataset, NumericArray, Variable } from "./types.ts";

/** The most values that one variable may hold: 400 MB of doubles. */
const MOST_VALUES = 5e7;

type Numbers = number | ArrayLike<number>;

/** A coordinate as a model gives it. A parsed axis is one. */
export interface CoordinateInput {
  readonly values: ArrayLike<number> | readonly string[];
  readonly unit?: string;
  readonly label?: string;
}

/** A variable as a model gives it. */
export type VariableInput = {
  /** By default all the coordinates, in order; none if the value is a single number. */
  readonly dims?: readonly string[];
  /** Needed only if two or more of `dims` have no coordinate. */
  readonly shape?: readonly number[];
  readonly unit?: string;
  readonly label?: string;
} & ({ readonly values: Numbers } | { readonly re: Numbers; readonly im: Numbers });

/** The number of values in an array of this shape. */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** Refuses a variable that would be too large. Call it before allocating, with the length of each dimension. */
export function checkResultSize(lengths: Readonly<Record<string, number>>, key?: KeyPath): void {
  const size = sizeOf(Object.values(lengths));
  if (size <= MOST_VALUES) return;
  const long = Object.entries(lengths).filter(([, length]) => length > 1);
  const product = long.map(([name, length]) => `${length} ${name}`).join(" × ");
  throw new InputError(`${product} is ${size} values, over the limit of 5e7. Use fewer, or split the job.`, key);
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

function toArray(values: Numbers): NumericArray {
  if (typeof values === "number") return Float64Array.of(values);
  const kept = [Float64Array, Float32Array, Int32Array, Uint8Array].some((type) => values instanceof type);
  return kept ? (values as NumericArray) : Float64Array.from(values);
}

function toCoordinate({ values, unit = "1", label }: CoordinateInput): Coordinate {
  const named = typeof values[0] === "string";
  const stored = named ? (values as readonly string[]) : Float64Array.from(values as ArrayLike<number>);
  return { unit, values: stored, ...(label && { label }) };
}

function toVariable(name: string, input: VariableInput, coords: Dataset["coords"]): Variable {
  const first = "values" in input ? input.values : input.re;
  const arrays =
    "values" in input ? { values: toArray(input.values) } : { re: toArray(input.re), im: toArray(input.im) };
  const size = typeof first === "number" ? 1 : first.length;
  const dims = input.dims ?? (typeof first === "number" ? [] : Object.keys(coords));
  const known: (number | undefined)[] = dims.map((dim) => coords[dim]?.values.length);
  const rest = size / sizeOf(known.map((length) => length ?? 1));
  const shape = input.shape ?? known.map((length) => length ?? rest);
  const fits = dims.length === shape.length && shape.every((n, i) => Number.isInteger(n) && n === (known[i] ?? n));
  if (!fits || Object.values(arrays).some((array) => array.length !== sizeOf(shape))) {
    throw new Error(`The variable ${name} has ${size} values, which do not fill [${dims}] of shape [${shape}].`);
  }
  return { dims, shape, unit: input.unit ?? "1", ...(input.label && { label: input.label }), ...arrays };
}

function mapDefined<T, U>(items: Readonly<Record<string, T | undefined>>, change: (name: string, item: T) => U) {
  const entries = Object.entries(items).flatMap(([name, item]) => (item ? [[name, change(name, item)] as const] : []));
  return Object.fromEntries(entries);
}

/**
 * Labels a model's arrays, and checks that their sizes fit. Entries that are `undefined` are left out.
 *
 * ```ts
 * dataset({ frequency }, { TS: decibels(sigma, "m^2"), sigma_bs: { values: sigma, unit: "m^2" } })
 * ```
 */
export function dataset(
  coordinates: Readonly<Record<string, CoordinateInput | undefined>>,
  variables: Readonly<Record<string, VariableInput | undefined>>,
  attrs: Dataset["attrs"] = {},
): Dataset {
  const coords = mapDefined(coordinates, (_, input) => toCoordinate(input));
  return { attrs, coords, variables: mapDefined(variables, (name, input) => toVariable(name, input, coords)) };
}

/** 10 log₁₀ of a power or a cross-section that is given in the unit `reference`. */
export function decibels(power: ArrayLike<number>, reference?: string): { values: Float64Array; unit: string } {
  const values = new Float64Array(power.length);
  for (let i = 0; i < values.length; i++) values[i] = 10 * Math.log10(power[i]);
  return { values, unit: reference ? `dB re 1 ${reference}` : "dB" };
}

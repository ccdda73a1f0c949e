import { InputError, quote } from "../errors.ts";
import { type Dimension, type DimensionLike, toDimension } from "../units/dimensions.ts";
import { formatQuantity } from "../units/display.ts";
import { parseQuantity } from "../units/parse.ts";
import { type Field, field } from "./field.ts";

/** A bare number in the dimension's own unit, or a string with a unit: `0.0381`, `"38.1 mm"`. */
export type QuantityInput = number | string;

/** The values that a quantity may take, in the dimension's own unit. It is always finite. */
export interface Bounds {
  readonly positive?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** Added to the refusal of a value out of bounds: the likely mistake, or the cure. */
  readonly hint?: string;
}

export function isQuantityInput(input: unknown): input is QuantityInput {
  return typeof input === "number" || typeof input === "string";
}

export function brokenRule(
  value: number,
  unit: string,
  { positive, min = -Infinity, max = Infinity }: Bounds,
): string | undefined {
  if (!Number.isFinite(value)) return "must be a finite number";
  if (positive && value <= 0) return "must be positive";
  if (value >= min && value <= max) return undefined;
  if (max === Infinity) return min === 0 ? "must not be negative" : `must be at least ${formatQuantity(min, unit)}`;
  if (min === -Infinity) return `must be at most ${formatQuantity(max, unit)}`;
  return `must be from ${formatQuantity(min, unit)} to ${formatQuantity(max, unit)}`;
}

/** Reads one quantity, as {@link quantity} does in a schema. For functions that check their own arguments. */
export function readQuantity(input: unknown, dimensionLike: DimensionLike, bounds: Bounds = {}): number {
  const dimension = toDimension(dimensionLike);
  if (!isQuantityInput(input)) throw new InputError(`expected ${withArticle(dimension)}, but got ${quote(input)}.`);
  const value = parseQuantity(input, dimension);
  const rule = brokenRule(value, dimension.unit, bounds);
  if (rule) throw new InputError(`${rule}, but is ${input}.${bounds.hint ? ` ${bounds.hint}` : ""}`);
  return value;
}

export function withArticle({ name }: Dimension): string {
  return `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
}

/** JSON Schema of one quantity. The `x-` keys tell `help` and forms what it is. */
export function quantityJsonSchema({ name, unit }: Dimension): Record<string, unknown> {
  return { type: ["number", "string"], "x-dimension": name, "x-unit": unit };
}

/**
 * A number with a dimension. It parses to a plain number: SI, except degrees for an `angle` and °C for a `temperature`.
 *
 * ```ts
 * diameter: quantity("length", { positive: true, default: "38.1 mm" }).describe("The outer diameter.")
 * ```
 */
export function quantity<Options extends Bounds & { readonly default?: QuantityInput } = object>(
  dimensionLike: DimensionLike,
  options?: Options,
): Field<number, QuantityInput, Options> {
  const dimension = toDimension(dimensionLike);
  return field<number, QuantityInput, Options>(
    {
      expected: withArticle(dimension),
      jsonSchema: quantityJsonSchema(dimension),
      fits: isQuantityInput,
      read: (input) => readQuantity(input, dimension, options),
    },
    options,
  );
}

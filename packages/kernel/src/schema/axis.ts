import { InputError, within } from "../errors.ts";
import { isRecord } from "../job/types.ts";
import { unknownName } from "../suggest.ts";
import { type Dimension, type DimensionLike, toDimension } from "../units/dimensions.ts";
import { type Field, field } from "./field.ts";
import {
  type Bounds,
  brokenRule,
  isQuantityInput,
  type QuantityInput,
  quantityJsonSchema,
  readQuantity,
  withArticle,
} from "./quantity.ts";
import { MOST_AXIS_VALUES, rangeByCount, rangeByStep } from "./range.ts";

/** One quantity, a list of them, or a range with both ends included. */
export type AxisInput =
  | QuantityInput
  | ArrayLike<QuantityInput>
  | { readonly from: QuantityInput; readonly to: QuantityInput; readonly step: QuantityInput }
  | { readonly from: QuantityInput; readonly to: QuantityInput; readonly count: number };

/** A parsed axis. Give it to `dataset` as a coordinate. */
export interface Axis {
  readonly values: Float64Array;
  readonly unit: string;
  /** Whether it was written as a list or a range. Some keys become a dimension only then. */
  readonly swept: boolean;
}

const RANGE_KEYS = ["from", "to", "step", "count"];

function readRange(range: Record<string, unknown>, dimension: Dimension, bounds: Bounds): Float64Array {
  const stray = Object.keys(range).find((key) => !RANGE_KEYS.includes(key));
  if (stray !== undefined) throw new InputError(unknownName("key", stray, RANGE_KEYS), [stray]);
  if (
    range.from === undefined ||
    range.to === undefined ||
    (range.step === undefined) === (range.count === undefined)
  ) {
    throw new InputError("a range needs `from`, `to`, and either `step` or `count`.");
  }
  const [from, to] = ["from", "to"].map((key) => within(key, () => readQuantity(range[key], dimension, bounds)));
  if (range.step === undefined) return rangeByCount(from, to, range.count);
  // A step is a difference: 1 K is one degree, and not −272.15 °C.
  const zero = typeof range.step === "string" ? range.step.replace(/^\s*[-+−]?[\d.]+(e[-+]?\d+)?/i, "0") : 0;
  return rangeByStep(
    from,
    to,
    within("step", () => readQuantity(range.step, dimension) - readQuantity(zero, dimension)),
  );
}

function readList(list: ArrayLike<unknown>, dimension: Dimension, bounds: Bounds): Float64Array {
  if (list.length === 0) throw new InputError("the list is empty; give at least one value.");
  if (list.length > MOST_AXIS_VALUES)
    throw new InputError(`the list has ${list.length} values, over the limit of 1e7.`);
  const values = new Float64Array(list.length);
  for (let i = 0; i < values.length; i++) {
    const item = list[i];
    const isPlain = typeof item === "number" && brokenRule(item, dimension.unit, bounds) === undefined;
    values[i] = isPlain ? item : within([i], () => readQuantity(item, dimension, bounds));
  }
  return values;
}

/** Reads an axis, as {@link axis} does in a schema. For functions that check their own arguments. */
export function readAxis(input: unknown, dimensionLike: DimensionLike, bounds: Bounds = {}): Axis {
  const dimension = toDimension(dimensionLike);
  const { unit } = dimension;
  if (isRecord(input)) return { unit, swept: true, values: readRange(input, dimension, bounds) };
  if (typeof input === "object" && input !== null) {
    return { unit, swept: true, values: readList(input as ArrayLike<unknown>, dimension, bounds) };
  }
  return { unit, swept: false, values: Float64Array.of(readQuantity(input, dimension, bounds)) };
}

function axisJsonSchema(dimension: Dimension): Record<string, unknown> {
  const one = quantityJsonSchema(dimension);
  const range = {
    type: "object",
    properties: { from: one, to: one, step: one, count: { type: "integer", minimum: 1 } },
    required: ["from", "to"],
    additionalProperties: false,
  };
  const list = { type: "array", items: one, minItems: 1 };
  return { anyOf: [one, list, range], "x-axis": true, "x-dimension": dimension.name, "x-unit": dimension.unit };
}

/**
 * Many values of a quantity: one, a list, `{from, to, step}` or `{from, to, count}`.
 *
 * ```ts
 * frequency: axis("frequency", { positive: true })
 * ```
 */
export function axis<Options extends Bounds & { readonly default?: AxisInput } = object>(
  dimensionLike: DimensionLike,
  options?: Options,
): Field<Axis, AxisInput, Options> {
  const dimension = toDimension(dimensionLike);
  return field<Axis, AxisInput, Options>(
    {
      expected: `${withArticle(dimension)}, a list of them, or {from, to, step}`,
      jsonSchema: axisJsonSchema(dimension),
      fits: (input) => isQuantityInput(input) || (typeof input === "object" && input !== null),
      read: (input) => readAxis(input, dimension, options),
    },
    options,
  );
}

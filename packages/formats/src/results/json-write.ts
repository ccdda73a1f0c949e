import type { Coordinate, NumericArray, Result, Variable } from "@scatterkit/kernel";
import { encodePieces } from "../bytes.ts";
import { exactDigits } from "../text/number.ts";
import { toJson } from "./outline.ts";

const VALUES_PER_PIECE = 4096;

function spell(value: number): string {
  if (Number.isFinite(value)) return exactDigits(value);
  return Number.isNaN(value) ? "null" : `"${value}"`;
}

function* list(values: NumericArray | readonly string[]): Generator<string> {
  if (!ArrayBuffer.isView(values)) {
    yield toJson(values);
    return;
  }
  yield "[";
  for (let from = 0; from < values.length; from += VALUES_PER_PIECE) {
    yield (from > 0 ? "," : "") + Array.from(values.subarray(from, from + VALUES_PER_PIECE), spell).join(",");
  }
  yield "]";
}

/** One line for each coordinate or variable, with its arrays last. */
function* group(items: Readonly<Record<string, Coordinate | Variable>>): Generator<string> {
  let separator = "";
  yield "{";
  for (const [name, item] of Object.entries(items)) {
    const head = { ...("dims" in item && { dims: item.dims, shape: item.shape }), unit: item.unit, label: item.label };
    yield `${separator}\n    ${toJson(name)}: ${toJson(head).slice(0, -1)}`;
    for (const [key, values] of Object.entries(item.values ? { values: item.values } : { re: item.re, im: item.im })) {
      yield `,"${key}":`;
      yield* list(values);
    }
    yield "}";
    separator = ",";
  }
  yield separator ? "\n  }" : "}";
}

function* document(result: Result): Generator<string> {
  yield "{\n";
  for (const key of ["format", "version", "model", "job", "attrs"] as const)
    yield `  "${key}": ${toJson(result[key])},\n`;
  for (const key of ["coords", "variables"] as const) {
    yield `  "${key}": `;
    yield* group(result[key]);
    yield ",\n";
  }
  yield `  "warnings": ${toJson(result.warnings)},\n  "provenance": ${toJson(result.provenance)}\n}\n`;
}

/** A result as JSON in UTF-8. Arrays are flat and row-major; NaN is `null`, and an infinity is a string. */
export function encodeResultJson(result: Result): Uint8Array {
  return encodePieces(document(result));
}

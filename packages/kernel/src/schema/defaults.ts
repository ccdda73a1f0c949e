// Fills in a schema's defaults on the side of the input. The parsed output would not do for the resolved job:
// after a transform it need not be valid input.
import * as z from "zod";
import type { Problem } from "../errors.ts";
import { isRecord } from "../job/types.ts";
import { unknownName } from "../suggest.ts";

type Path = Problem["path"];
type Schema = z.core.$ZodType;

function fillObject(
  { shape, catchall }: z.core.$ZodObjectDef,
  input: Record<string, unknown>,
  path: Path,
  strays: Problem[],
) {
  const known = Object.keys(shape);
  // A plain z.object drops unknown keys in silence; here they are refused all the same.
  for (const key of catchall ? [] : Object.keys(input).filter((key) => !known.includes(key))) {
    strays.push({ path: [...path, key], message: unknownName("key", key, known) });
  }
  const filled = known.map((key) => [key, fill(shape[key], input[key], [...path, key], strays)]);
  return Object.fromEntries([...Object.entries(input), ...filled].filter(([, value]) => value !== undefined));
}

function fill(schema: Schema, input: unknown, path: Path, strays: Problem[]): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "prefault":
      return fill(def.innerType, input === undefined ? def.defaultValue : input, path, strays);
    case "default": {
      // This default is an output; it can stand in a job only if it is valid input too.
      const usable = input === undefined && z.safeParse(def.innerType, def.defaultValue).success;
      return fill(def.innerType, usable ? def.defaultValue : input, path, strays);
    }
    case "optional":
    case "nullable":
    case "readonly":
      return fill(def.innerType, input, path, strays);
    case "pipe":
      return fill(def.in, input, path, strays);
    case "lazy":
      return fill(def.getter(), input, path, strays);
    case "object":
      return isRecord(input) ? fillObject(def, input, path, strays) : input;
    case "array":
      return Array.isArray(input) ? input.map((item, i) => fill(def.element, item, [...path, i], strays)) : input;
    case "union": {
      const option = def.options.find((candidate) => z.safeParse(candidate, input).success);
      return option ? fill(option, input, path, strays) : input;
    }
    default:
      return input;
  }
}

/** Valid input with its defaults filled in, and the unknown keys that the schema let through. */
export function withDefaults(schema: Schema, input: unknown): { filled: unknown; strays: Problem[] } {
  const strays: Problem[] = [];
  return { filled: fill(schema, input, [], strays), strays };
}

/** `given`, with the keys of `fallback` added at every depth where it has none. */
export function mergeUnder(given: unknown, fallback: unknown): unknown {
  if (given === undefined) return fallback;
  if (!isRecord(given) || !isRecord(fallback)) return given;
  const keys = new Set([...Object.keys(given), ...Object.keys(fallback)]);
  const entries = [...keys].map((key) => [key, mergeUnder(given[key], fallback[key])]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

// An array in a job: nested lists, or a file.
import { type Files, filePath, InputError, type NumericArray, quote, z } from "@scatterkit/kernel";
import { decodeNpy } from "./npy.ts";

/** A real array, flat and row-major. */
export interface RealArray {
  readonly shape: readonly number[];
  readonly values: NumericArray;
}

export type ArrayInput = readonly unknown[] | { readonly file: string; readonly key?: string };

/** Deeper lists than this are no array. */
const MOST_DIMENSIONS = 8;

/** The schema of an array. Read what it parses to with {@link readArray}. */
export function array(): z.ZodType<ArrayInput, ArrayInput> {
  return z.union([z.array(z.unknown()), z.strictObject({ file: filePath(), key: z.string().optional() })]);
}

/** Refuses ragged lists, and numbers that are not finite. True and false are 1 and 0. */
function flatten(lists: readonly unknown[]): RealArray {
  const shape: number[] = [];
  for (let list: unknown = lists; Array.isArray(list) && shape.length < MOST_DIMENSIONS; list = list[0]) {
    shape.push(list.length);
  }
  const values: number[] = [];
  const path: number[] = [];
  const visit = (item: unknown): void => {
    const length = shape.at(path.length);
    if (length === undefined) {
      if (!Number.isFinite(item) && typeof item !== "boolean") {
        throw new InputError(`expected a finite number, but got ${quote(item)}.`, [...path]);
      }
      values.push(Number(item));
      return;
    }
    if (!Array.isArray(item) || item.length !== length) {
      throw new InputError(`must be a list of ${length}, as the first one at this depth is.`, [...path]);
    }
    for (let i = 0; i < length; i++) {
      path.push(i);
      visit(item[i]);
      path.pop();
    }
  };
  visit(lists);
  return { shape, values: Float64Array.from(values) };
}

/** Call it within the array's key, so that a refusal names that. Only an array from a file can hold NaN. */
export async function readArray(input: ArrayInput, files: Files): Promise<RealArray> {
  if (!("file" in input)) return flatten(input);
  const { shape, values } = decodeNpy(await files.read(input.file), input.file);
  if (!values) throw new InputError(`${input.file} holds complex numbers. Save real ones.`);
  return { shape, values };
}

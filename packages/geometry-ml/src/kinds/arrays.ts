// The arrays of a job, read and checked. Each refusal names `key`.
import { type ArrayInput, type RealArray, readArray } from "@scatterkit/formats";
import { type Files, InputError, type NumericArray, within } from "@scatterkit/kernel";

/** A number is a length that is required; a name stands for any length. */
export type Shape = readonly (number | string)[];

export function toDoubles(values: NumericArray): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** An array of one of `shapes`. An empty list has no rows of the first. It may hold NaN, if it comes from a file. */
export function readShaped(key: string, input: ArrayInput, files: Files, ...shapes: Shape[]): Promise<RealArray> {
  return within(key, async () => {
    const { shape, values } = await readArray(input, files);
    const fits = (wanted: Shape): boolean =>
      wanted.length === shape.length && wanted.every((length, i) => typeof length === "string" || length === shape[i]);
    if (shapes.some(fits)) return { shape, values };
    const [rows, ...rest] = shapes[0];
    if (shape.length === 1 && values.length === 0 && (typeof rows === "string" || rows === 0)) {
      return { shape: [0, ...rest.map((length) => (typeof length === "string" ? 0 : length))], values };
    }
    const wanted = shapes.map((one) => `(${one.join(", ")})`).join(" or ");
    throw new InputError(`must have the shape ${wanted}, but has (${shape.join(", ")}).`);
  });
}

/** As {@link readShaped}, refusing what is not finite. */
export async function readFinite(key: string, input: ArrayInput, files: Files, ...shapes: Shape[]): Promise<RealArray> {
  const read = await readShaped(key, input, files, ...shapes);
  for (let i = 0; i < read.values.length; i++) {
    if (!Number.isFinite(read.values[i]))
      throw new InputError(`holds ${read.values[i]} at entry ${i}. Remove it.`, key);
  }
  return read;
}

export async function readDoubles(key: string, input: ArrayInput, files: Files, shape: Shape): Promise<Float64Array> {
  return toDoubles((await readFinite(key, input, files, shape)).values);
}

export async function readIntegers(key: string, input: ArrayInput, files: Files, shape: Shape): Promise<Int32Array> {
  const { values } = await readShaped(key, input, files, shape);
  if (values instanceof Int32Array) return values;
  const wrong = values.findIndex((value) => value !== (value | 0));
  if (wrong < 0) return new Int32Array(values);
  throw new InputError(`must hold whole numbers within ±2^31, but entry ${wrong} is ${values[wrong]}.`, key);
}

import * as z from "zod";

/** The keys of a kind or a model: zod schemas by name, or one zod object if you need to refine it. */
export type Keys = z.ZodRawShape | z.ZodType<object>;

/** What {@link Keys} parse to. */
export type Parsed<K extends Keys> = K extends z.ZodType
  ? z.output<K>
  : K extends z.ZodRawShape
    ? z.output<z.ZodObject<K>>
    : never;

export function toSchema(keys: Keys): z.ZodType {
  return keys instanceof z.ZodType ? keys : z.strictObject(keys);
}

/** A path, relative to the job file's folder. Read it with `context.files`. */
export function filePath(): z.ZodString {
  return z.string().min(1).meta({ "x-file": true });
}

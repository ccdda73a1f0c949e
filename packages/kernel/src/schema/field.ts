import * as z from "zod";
import { InputError } from "../errors.ts";

/** How one of the kernel's own field types reads its input. */
export interface FieldReader<Output> {
  /** What the input must look like, for a message: "a length". */
  readonly expected: string;
  /** The JSON Schema of the input. */
  readonly jsonSchema: Record<string, unknown>;
  /** Whether the input has the right form. A union reports the faults of the option whose form fits. */
  fits(input: unknown): boolean;
  /** Throws an InputError for a bad value. */
  read(input: unknown): Output;
}

/** A field's schema. With a default, its key may be left out. */
export type Field<Output, Input, Options> = Options extends { readonly default: unknown }
  ? z.ZodPrefault<z.ZodType<Output, Input>>
  : z.ZodType<Output, Input>;

/** A zod schema around a plain function, so that the function's refusals come out in its own words. */
export function field<Output, Input, Options extends { readonly default?: Input }>(
  reader: FieldReader<Output>,
  options: Options | undefined,
): Field<Output, Input, Options> {
  const schema = z
    .unknown()
    .meta(reader.jsonSchema)
    .transform((input, context) => {
      if (!reader.fits(input)) {
        context.issues.push({ code: "invalid_type", expected: reader.expected, input });
        return z.NEVER;
      }
      try {
        return reader.read(input);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const { path, message } of error.problems) {
          context.issues.push({ code: "custom", path: [...path], message, input });
        }
        return z.NEVER;
      }
    });
  return (options?.default === undefined ? schema : schema.prefault(options.default)) as Field<Output, Input, Options>;
}

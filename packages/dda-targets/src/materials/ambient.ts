// The medium around a target.
import { type Files, formatQuantity, InputError, within, type z } from "@scatterkit/kernel";
import { isotropicSchema, resolveMaterial } from "./keys.ts";

export const ambientSchema = isotropicSchema
  .prefault(1)
  .describe("The index of the medium, or a material such as water, whose real part is taken.");

export type AmbientInput = z.input<typeof ambientSchema>;

/** The medium's real index at a vacuum wavelength in metres. Refusals have the key `ambient` or `wavelength`. */
export async function resolveAmbient(
  keys: z.output<typeof ambientSchema>,
  files?: Files,
): Promise<(wavelength: number) => number> {
  const material = await within("ambient", () => resolveMaterial(keys, files));
  return (wavelength) => {
    const [{ re, im }] = material.indexAt(wavelength);
    if (re > im) return re;
    const fault = `no wave travels in ${material.name} at ${formatQuantity(wavelength, "m")}`;
    throw new InputError(`${fault}. Give a clear medium, such as 1, 1.333 or water.`, "ambient");
  };
}

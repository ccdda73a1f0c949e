import { InputError, unknownName } from "@scatterkit/kernel";
import { type ElasticSphere, elasticSphere } from "./spheres.ts";

/** The names of the spheres in common use for calibration: the material, and the diameter in mm. */
export const STANDARD_SPHERES: readonly string[] = Object.freeze([
  ...[20, 21, 22, 25, 35, 38.1, 57.2, 60, 64].map((size) => `WC${size}`),
  ...[10.3, 13.7, 23, 32, 32.1, 42, 45, 60, 63, 64].map((size) => `Cu${size}`),
]);

/** One of {@link STANDARD_SPHERES}, such as `WC38.1` or `Cu60`. */
export function standardSphere(name: string): ElasticSphere {
  const known = STANDARD_SPHERES.find((standard) => standard.toLowerCase() === name.replaceAll(" ", "").toLowerCase());
  if (!known) throw new InputError(unknownName("standard sphere", name, STANDARD_SPHERES));
  return elasticSphere({ material: known.slice(0, 2), diameter: `${known.slice(2)} mm` });
}

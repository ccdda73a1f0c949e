// A material whose index varies with wavelength over a known range.
import { type Complex, formatQuantity, InputError, warn } from "@scatterkit/kernel";
import type { Material } from "./types.ts";

/** Wavelengths are in µm here, as in every published table and formula. */
export interface Dispersion {
  readonly range: readonly [shortest: number, longest: number];
  index(micrometres: number): Complex;
}

/** Forgives the rounding of a change of unit at the ends of a range. */
const SLACK = 1e-9;

export function dispersiveMaterial(name: string, { range, index }: Dispersion, reference?: string): Material {
  return {
    name,
    ...(reference && { reference }),
    indexAt(wavelength, extrapolate) {
      const micrometres = wavelength * 1e6;
      if (!(micrometres >= range[0] * (1 - SLACK) && micrometres <= range[1] * (1 + SLACK))) {
        const covers = `covers ${range.map((end) => formatQuantity(end * 1e-6, "m")).join(" to ")}`;
        if (!extrapolate) {
          const fault = `the wavelength ${formatQuantity(wavelength, "m")} is outside ${name}, which ${covers}`;
          throw new InputError(`${fault}. Stay within that, or give a material that reaches further.`, "wavelength");
        }
        warn(extrapolate, "extrapolated-material", `${name} ${covers}; beyond that its index is extrapolated.`);
      }
      const value = index(micrometres);
      if (!value.isFinite()) {
        const fault = `${name} gives no finite index at the wavelength ${formatQuantity(wavelength, "m")}`;
        throw new InputError(`${fault}. Check its coefficients and its range.`, "wavelength");
      }
      return [value, value, value];
    },
  };
}

/** n from n² = constant + Σ B w²/(w² − C), for terms [B, C] with C in µm² (Sellmeier's form). */
export function sellmeier(constant: number, terms: readonly (readonly [number, number])[]): (w: number) => number {
  return (w) => Math.sqrt(terms.reduce((sum, [b, c]) => sum + (b * w * w) / (w * w - c), constant));
}

// Turns a target and its light into the numbers that Mie's series needs, and refuses what it cannot do.
import {
  type Axis,
  type Complex,
  type ComplexArray,
  checkResultSize,
  complexArray,
  formatNumber,
  formatQuantity,
  InputError,
} from "@scatterkit/kernel";
import type { Material } from "../materials/types.ts";
import type { Target } from "../targets/types.ts";
import type { Layer } from "./coefficients.ts";

/** The recurrences take max(1, |m|) x steps. */
const MOST_SIZE = 1e6;
/** Far below any real particle; not far above where squares of the coefficients underflow. */
const LEAST_SIZE = 1e-30;

export interface MieProblem {
  /** The outer one, in metres. */
  readonly radius: number;
  /** The core's first. */
  readonly materials: readonly Material[];
  /** [wavelength][material], before division by the ambient index. */
  readonly index: ComplexArray;
  /** The core, if there is one, and then the whole sphere, at the i-th wavelength. */
  layersAt(i: number): Layer[];
}

/** The core's first. */
function radiiOf({ body, kind, alteredBy }: Target): number[] {
  // `centered` only moves the lattice.
  if (alteredBy !== undefined && alteredBy !== "centered") {
    const cure = alteredBy === "aeff" ? "Give the size as radius alone." : "Remove it, or use the model dda.";
    throw new InputError(`Mie theory is for one whole sphere, so it cannot take ${alteredBy}. ${cure}`, [
      "scatterer",
      alteredBy,
    ]);
  }
  if (body?.shape === "coated-sphere") return [body.coreRadius, body.radius];
  if (body?.shape === "ellipsoid" && new Set(body.semiaxes).size === 1) return [body.semiaxes[0]];
  throw new InputError(
    `Mie theory needs a sphere or a coated-sphere. For this ${kind}, use the model dda.`,
    "scatterer.kind",
  );
}

function isotropicIndex(material: Material, wavelength: number): Complex {
  const [x, y, z] = material.indexAt(wavelength);
  if ([y, z].some((other) => other.re !== x.re || other.im !== x.im)) {
    const fault = `Mie theory needs an isotropic material, but ${material.name} is anisotropic`;
    throw new InputError(`${fault}. Use the model dda.`, "scatterer.material");
  }
  if (x.abs() < 1e-10)
    throw new InputError("Mie's series has no value for an index of 0. Add a little loss.", "scatterer.material");
  return x;
}

function checkSize({ x, m }: Layer, wavelength: number): void {
  const size = x * Math.max(1, Math.hypot(m.re, m.im));
  if (size <= MOST_SIZE && x >= LEAST_SIZE) return;
  const fault =
    size > MOST_SIZE
      ? `|m| x is ${formatNumber(size, 3)}, over the limit of 1e6`
      : `x is ${formatNumber(x, 3)}, under the limit of ${LEAST_SIZE}`;
  const cure = "Check the units of radius and wavelength: a bare number is in metres.";
  throw new InputError(`at ${formatQuantity(wavelength, "m")}, the size parameter ${fault}. ${cure}`, "wavelength");
}

export function mieProblem(
  target: Target,
  { wavelength, theta }: { readonly wavelength: Axis; readonly theta?: Axis },
  ambientAt: (wavelength: number) => number,
): MieProblem {
  const radii = radiiOf(target);
  if (target.materials.length < radii.length) {
    const wanted = radii.length > 1 ? "two materials, as [core, shell]" : 'a material, such as Au or "1.5+0.01i"';
    throw new InputError(`Mie theory needs ${wanted}.`, "scatterer.material");
  }
  const wavelengths = wavelength.values;
  checkResultSize({ wavelength: wavelengths.length, theta: theta?.values.length ?? 1 }, "theta");

  const materials = target.materials.slice(0, radii.length);
  const ambient = wavelengths.map(ambientAt);
  const index = complexArray(wavelengths.length * radii.length);
  const layersAt = (i: number): Layer[] =>
    radii.map((radius, j) => ({
      x: (2 * Math.PI * ambient[i] * radius) / wavelengths[i],
      m: { re: index.re[i * radii.length + j] / ambient[i], im: index.im[i * radii.length + j] / ambient[i] },
    }));
  for (let i = 0; i < wavelengths.length; i++) {
    for (let j = 0; j < radii.length; j++) {
      const { re, im } = isotropicIndex(materials[j], wavelengths[i]);
      index.re[i * radii.length + j] = re;
      index.im[i * radii.length + j] = im;
    }
    for (const layer of layersAt(i)) checkSize(layer, wavelengths[i]);
  }
  return { radius: radii[radii.length - 1], materials, index, layersAt };
}

import { type ComputeOptions, formatNumber, formatQuantity, InputError, warn } from "@scatterkit/kernel";
import { type Fluid, isFluid, type Solid } from "../scatterers/materials.ts";
import type { Sphere } from "../scatterers/spheres.ts";
import type { Medium } from "../water/medium.ts";

/** As in assembly/kernels.ts. */
const BOUNDARIES = { rigid: 0, pressureRelease: 1, fluid: 2, solid: 3, fluidShell: 4, solidShell: 5 } as const;

/** The range in which the series neither overflows nor takes unduly long. */
const LEAST_KA = 1e-12;
const MOST_KA = 2e4;
const MOST_INNER_ARGUMENT = 2e5;
/** Below this the two waves of a solid shell are so alike that fewer than seven digits may be left. */
const LEAST_SHELL_KA = 1e-3;

/** A sphere in its medium as the series sees it: pure ratios. assembly/inputs.ts says what each is. */
export type Boundary = {
  readonly boundary: number;
  readonly densityRatio: number;
  readonly longitudinalRatio: number;
  readonly transverseRatio: number;
  readonly coreRatio: number;
  readonly coreDensityRatio: number;
  readonly innerShare: number;
};

/** Density and wave speeds in SI. A fluid has no transverse speed. */
export function constantsIn(
  medium: Medium,
  material: Solid | Fluid,
): { density: number; longitudinalSpeed: number; transverseSpeed?: number } {
  if (!isFluid(material)) return material;
  if ("g" in material)
    return { density: material.g * medium.density, longitudinalSpeed: material.h * medium.soundSpeed };
  return { density: material.density, longitudinalSpeed: material.soundSpeed };
}

/** What the sphere, or its shell, is made of. */
export function materialOf(sphere: Sphere): Solid | Fluid | undefined {
  if (sphere.kind === "shelled-sphere") return sphere.shell;
  return "material" in sphere ? sphere.material : undefined;
}

export function boundaryOf(sphere: Sphere, medium: Medium): Boundary {
  const unused = {
    densityRatio: 0,
    longitudinalRatio: 0,
    transverseRatio: 0,
    coreRatio: 0,
    coreDensityRatio: 0,
    innerShare: 0,
  };
  const material = materialOf(sphere);
  if (!material)
    return { ...unused, boundary: sphere.kind === "rigid-sphere" ? BOUNDARIES.rigid : BOUNDARIES.pressureRelease };
  const { density, longitudinalSpeed, transverseSpeed } = constantsIn(medium, material);
  const body = {
    ...unused,
    densityRatio: medium.density / density,
    longitudinalRatio: medium.soundSpeed / longitudinalSpeed,
    transverseRatio: transverseSpeed ? medium.soundSpeed / transverseSpeed : 0,
  };
  if (sphere.kind !== "shelled-sphere")
    return { ...body, boundary: transverseSpeed ? BOUNDARIES.solid : BOUNDARIES.fluid };
  const core = sphere.core === "vacuum" ? undefined : constantsIn(medium, sphere.core);
  return {
    ...body,
    boundary: transverseSpeed ? BOUNDARIES.solidShell : BOUNDARIES.fluidShell,
    innerShare: 1 - (2 * sphere.thickness) / sphere.diameter,
    coreRatio: core ? medium.soundSpeed / core.longitudinalSpeed : 0,
    coreDensityRatio: core ? core.density / density : 0,
  };
}

/** ka for a frequency of 1 Hz. */
export function kaPerHertz(sphere: Sphere, medium: Medium): number {
  return (Math.PI * sphere.diameter) / medium.soundSpeed;
}

/** The largest argument of any Bessel function inside the sphere, over ka. */
export function innerRatio({ longitudinalRatio, transverseRatio, coreRatio, innerShare }: Boundary): number {
  return Math.max(longitudinalRatio, transverseRatio, coreRatio * innerShare);
}

/** Refuses a span of frequencies for which the series cannot be trusted, and warns where it loses digits. */
export function checkSpan(
  sphere: Sphere,
  medium: Medium,
  span: readonly number[],
  options: ComputeOptions,
  key = "frequency",
): void {
  const boundary = boundaryOf(sphere, medium);
  for (const frequency of span) {
    const ka = frequency * kaPerHertz(sphere, medium);
    const refuse = (fault: string): InputError => {
      const place = `at ${formatQuantity(frequency, "Hz")} and a diameter of ${formatQuantity(sphere.diameter, "m")}`;
      return new InputError(`${place}, ${fault}. Check the units: bare numbers are in Hz, m and m/s.`, key);
    };
    if (!(ka >= LEAST_KA && ka <= MOST_KA)) throw refuse(`ka is ${formatNumber(ka, 3)}, outside 1e-12 to 20000`);
    const inner = ka * innerRatio(boundary);
    if (inner > MOST_INNER_ARGUMENT)
      throw refuse(`the sphere's own wave speed gives an inner ka of ${formatNumber(inner, 3)}, over 200000`);
    if (boundary.boundary === BOUNDARIES.solidShell && ka < LEAST_SHELL_KA) {
      warn(
        options,
        "low-precision",
        "Below ka = 0.001 a solid shell loses digits: the relative error can reach 1e-13/ka².",
      );
    }
  }
}

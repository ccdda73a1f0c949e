import { indicesAt, sizeOf, type VariableInput } from "@scatterkit/kernel";
import type { Sphere } from "../scatterers/spheres.ts";
import { constantsIn, materialOf } from "../series/boundary.ts";
import type { Medium } from "../water/medium.ts";

/** The spheres and waters of a job: a grid over those of material, diameter and soundSpeed that it sweeps. */
export interface Cases {
  readonly dims: readonly string[];
  readonly shape: readonly number[];
  at(indices: Readonly<Record<string, number>>): { sphere: Sphere; medium: Medium };
}

/** The sizes and constants as used. Alloys vary, so a result always says what it assumed. */
export function constantVariables(cases: Cases): Record<string, VariableInput | undefined> {
  /** A variable over those of `over` that are swept; none if this kind of sphere lacks it. */
  const variable = (
    over: string[],
    unit: string,
    label: string,
    read: (sphere: Sphere, medium: Medium) => number | undefined,
  ) => {
    const dims = cases.dims.filter((dim) => over.includes(dim));
    const shape = dims.map((dim) => cases.shape[cases.dims.indexOf(dim)]);
    const valueAt = (offset: number): number => {
      const { sphere, medium } = cases.at(indicesAt({ dims, shape }, offset));
      return read(sphere, medium) ?? Number.NaN;
    };
    if (Number.isNaN(valueAt(0))) return undefined;
    return { dims, unit, label, values: new Float64Array(sizeOf(shape)).map((_, offset) => valueAt(offset)) };
  };
  const body = (sphere: Sphere, medium: Medium) => {
    const material = materialOf(sphere);
    return material && constantsIn(medium, material);
  };
  const core = (sphere: Sphere, medium: Medium) =>
    "core" in sphere && sphere.core !== "vacuum" ? constantsIn(medium, sphere.core) : undefined;
  // A fluid that is given by its ratio h changes with the water's sound speed.
  const speedDims = cases.at({}).sphere.kind === "elastic-sphere" ? ["material"] : ["material", "soundSpeed"];
  return {
    radius: variable(["diameter"], "m", "Radius", (sphere) => sphere.diameter / 2),
    innerRadius: variable(["diameter"], "m", "Inner radius", (sphere) =>
      "thickness" in sphere ? sphere.diameter / 2 - sphere.thickness : undefined,
    ),
    rho_s: variable(["material"], "kg/m^3", "Density", (...at) => body(...at)?.density),
    c_l: variable(speedDims, "m/s", "Longitudinal speed", (...at) => body(...at)?.longitudinalSpeed),
    c_t: variable(["material"], "m/s", "Transverse speed", (...at) => body(...at)?.transverseSpeed),
    rho_core: variable([], "kg/m^3", "Density of the core", (...at) => core(...at)?.density),
    c_core: variable(["soundSpeed"], "m/s", "Sound speed of the core", (...at) => core(...at)?.longitudinalSpeed),
    c_sw: variable(["soundSpeed"], "m/s", "Sound speed of the water", (_, medium) => medium.soundSpeed),
    rho_sw: variable([], "kg/m^3", "Density of the water", (_, medium) => medium.density),
  };
}

// Parts of results that `dda` and `ddscat` share.
import type { ComplexArray, Estimate, VariableInput } from "@scatterkit/kernel";
import { memoryNeeded, usableMirrors } from "../solver/memory.ts";
import type { Target } from "../targets/types.ts";
import type { Problem } from "./problem.ts";
import type { Optics } from "./setup.ts";

export const AXIS_NAMES = { values: ["x", "y", "z"] };

/** Every `stride`-th value from `first` on. */
export function every(values: Float64Array, stride: number, first = 0): Float64Array {
  return new Float64Array(values.length / stride).map((_, i) => values[i * stride + first]);
}

/** Every `stride`-th complex number of [][re, im], from number `first` on. */
export function complexEvery(values: Float64Array, stride = 1, first = 0): ComplexArray {
  return { re: every(values, 2 * stride, 2 * first), im: every(values, 2 * stride, 2 * first + 1) };
}

/** [place][state][rest] becomes [place][group][rest], where each group is the mean of some states. */
export function meansOverStates(
  values: Float64Array,
  places: number,
  states: number,
  groups: readonly (readonly number[])[],
): Float64Array {
  const rest = values.length / places / states;
  return new Float64Array(places * groups.length * rest).map((_, i) => {
    const row = Math.floor(i / rest);
    const members = groups[row % groups.length];
    return (
      members.reduce(
        (sum, state) => sum + values[(Math.floor(row / groups.length) * states + state) * rest + (i % rest)],
        0,
      ) / members.length
    );
  });
}

export function materialVariables(optics: readonly Optics[]): Record<string, VariableInput> {
  const indices = optics.flatMap((one) => one.indices.flat());
  return {
    index: {
      dims: ["wavelength", "material", "axis"],
      re: indices.map(({ re }) => re),
      im: indices.map(({ im }) => im),
      label: "Refractive index",
    },
    ambientIndex: { dims: ["wavelength"], values: optics.map(({ ambient }) => ambient), label: "Index of the medium" },
  };
}

export function attributesOf({ materials }: Target): Record<string, string> {
  const sources = [...new Set(materials.flatMap(({ reference }) => reference ?? []))].join(" ");
  return { timeConvention: "exp(-iwt)", ...(sources && { materialReferences: sources }) };
}

export function estimateOf({ target, plan, request }: Pick<Problem, "target" | "plan" | "request">): Estimate {
  const { grid } = target.discretization;
  const mirrors = usableMirrors(grid, plan);
  return {
    bytes: memoryNeeded(plan, grid.extent, target.dipoles, mirrors).bytes,
    sizes: {
      dipoles: target.dipoles,
      cells: grid.cells.length,
      mirrors: mirrors.length,
      wavelengths: request.conditions.length,
      directions: plan.directions.length,
    },
  };
}

import {
  type ComputeOptions,
  type Context,
  checkResultSize,
  type Dataset,
  dataset,
  decibels,
  indicesAt,
  sizeOf,
  step,
  type VariableInput,
} from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import { theoreticalSa } from "../calibration/area-backscatter.ts";
import { bandAverage } from "../calibration/average.ts";
import { findNulls, type SphereNull } from "../calibration/nulls.ts";
import type { SphereSweep } from "../scatterers/kinds.ts";
import type { Sphere } from "../scatterers/spheres.ts";
import { materialOf } from "../series/boundary.ts";
import { sphereEcho } from "../series/echo.ts";
import { type Medium, waterAbsorption } from "../water/medium.ts";
import { type Cases, constantVariables } from "./constants.ts";
import { type EchoParams, planCases } from "./echo-params.ts";

export const TARGET_STRENGTH = { unit: "dB re 1 m^2", label: "Target strength" };

function scaled(values: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) product[i] = values[i] * factor;
  return product;
}

/** Every array of one sphere in one water, by name. */
async function solveCase(sphere: Sphere, medium: Medium, params: EchoParams, options: ComputeOptions) {
  const frequency = params.frequency.values;
  const { average } = params;
  // An average takes many more points than the spectrum itself.
  const split = average ? 0.05 : 1;
  const { f_bs, f_scat, ka, TS, sigma_bs, sigma_total } = await sphereEcho(
    sphere,
    { frequency, medium, angle: params.angle?.values },
    step(options, 0, split),
  );
  const averaged = average && (await bandAverage(sphere, { frequency, medium, average }, step(options, split, 1)));
  const solid = sphere.kind === "elastic-sphere" ? sphere.material : undefined;
  return {
    ...averaged,
    ...(solid && {
      ka_l: scaled(ka, medium.soundSpeed / solid.longitudinalSpeed),
      ka_t: scaled(ka, medium.soundSpeed / solid.transverseSpeed),
    }),
    ka,
    TS,
    sigma_bs,
    sigma_total,
    backRe: f_bs.re,
    backIm: f_bs.im,
    formRe: scaled(f_bs.re, 4 / sphere.diameter),
    formIm: scaled(f_bs.im, 4 / sphere.diameter),
    scatteredRe: f_scat.re,
    scatteredIm: f_scat.im,
  };
}

type Arrays = Awaited<ReturnType<typeof solveCase>>;

/** The arrays of all cases, each case's after those of the one before. */
async function solveCases(
  cases: Cases,
  params: EchoParams,
  context: Context,
): Promise<{ arrays: Arrays; nulls: SphereNull[][] }> {
  const count = sizeOf(cases.shape);
  const stacked: Record<string, Float64Array> = {};
  const nulls: SphereNull[][] = [];
  for (let i = 0; i < count; i++) {
    const { sphere, medium } = cases.at(indicesAt(cases, i));
    const middle = (i + (params.nulls ? 0.5 : 1)) / count;
    const arrays = await solveCase(sphere, medium, params, step(context, i / count, middle));
    if (params.nulls) {
      const search = { frequency: extent(params.frequency.values), medium, nulls: params.nulls };
      nulls.push(await findNulls(sphere, search, step(context, middle, (i + 1) / count)));
    }
    if (count === 1) return { arrays, nulls };
    for (const [name, values] of Object.entries(arrays)) {
      stacked[name] ??= new Float64Array(count * values.length);
      stacked[name].set(values, i * values.length);
    }
  }
  return { arrays: stacked as Arrays, nulls };
}

function nullVariables(cases: Cases, nulls: readonly SphereNull[][]): Record<string, VariableInput> {
  const most = nulls.reduce((count, found) => Math.max(count, found.length), 0);
  checkResultSize({ spheres: nulls.length, nulls: most }, "nulls");
  const padded = (key: keyof SphereNull) => ({
    dims: [...cases.dims, "null"],
    shape: [...cases.shape, most],
    values: new Float64Array(nulls.length * most).map(
      (_, i) => nulls[Math.floor(i / most)][i % most]?.[key] ?? Number.NaN,
    ),
  });
  return {
    nullCount: { dims: cases.dims, values: nulls.map((found) => found.length), label: "Number of nulls" },
    nullFrequency: { ...padded("frequency"), unit: "Hz", label: "Frequency of the null" },
    nullTS: { ...padded("TS"), ...TARGET_STRENGTH },
    nullFrom: { ...padded("from"), unit: "Hz", label: "Start of the null" },
    nullTo: { ...padded("to"), unit: "Hz", label: "End of the null" },
  };
}

/** The result of calibration-sphere and modal-sphere. */
export async function echoDataset(spheres: SphereSweep, params: EchoParams, context: Context): Promise<Dataset> {
  const { frequency, angle, medium, beam } = params;
  const { cases, sweeps } = planCases(spheres, params, context);
  const { arrays, nulls } = await solveCases(cases, params, context);
  const { scatteredRe: re, scatteredIm: im } = arrays;
  const dims = [...cases.dims, "frequency"];
  const real = (values: Float64Array | undefined, unit: string, label: string) =>
    values && { dims, values, unit, label };
  const area = beam && theoreticalSa(arrays.TS_avg ?? arrays.TS, beam);
  const variables = {
    TS: { dims, values: arrays.TS, ...TARGET_STRENGTH },
    TS_avg: real(arrays.TS_avg, TARGET_STRENGTH.unit, "Band-averaged target strength"),
    sigma_bs: real(arrays.sigma_bs, "m^2", "Backscattering cross-section"),
    sigma_avg: real(arrays.sigma_avg, "m^2", "Band-averaged backscattering cross-section"),
    bandwidth: arrays.bandwidth && {
      dims: ["frequency"],
      values: arrays.bandwidth.slice(0, frequency.values.length),
      unit: "Hz",
      label: "Bandwidth",
    },
    f_bs: { dims, re: arrays.backRe, im: arrays.backIm, unit: "m", label: "Backscattering amplitude" },
    formFunction: { dims, re: arrays.formRe, im: arrays.formIm, label: "Form function" },
    sigma_total: real(arrays.sigma_total, "m^2", "Total scattering cross-section"),
    ka: real(arrays.ka, "1", "ka"),
    ka_l: real(arrays.ka_l, "1", "ka of the longitudinal wave"),
    ka_t: real(arrays.ka_t, "1", "ka of the transverse wave"),
    Sa: real(area?.Sa, "dB re 1 m^2/m^2", "Area backscattering strength"),
    Sa_nautical: real(area?.Sa_nautical, "dB re 1 m^2/nmi^2", "Nautical area scattering strength"),
    absorption:
      medium.temperature === undefined
        ? undefined
        : {
            dims: ["frequency"],
            values: waterAbsorption(frequency.values, { ...medium, soundSpeed: undefined }),
            unit: "dB/m",
            label: "Absorption",
          },
    TS_scat: angle && {
      ...decibels(
        re.map((value, i) => value ** 2 + im[i] ** 2),
        "m^2",
      ),
      label: "Bistatic target strength",
    },
    f_scat: angle && { re, im, unit: "m", label: "Scattering amplitude" },
    ...(params.nulls && nullVariables(cases, nulls)),
    ...constantVariables(cases),
  };
  const coords = { ...sweeps, frequency, angle: angle && { ...angle, label: "Scattering angle" } };
  const { sphere } = cases.at({});
  const material = sweeps.material ? undefined : materialOf(sphere)?.name;
  return dataset(coords, variables, { timeConvention: "exp(-iwt)", kind: sphere.kind, ...(material && { material }) });
}

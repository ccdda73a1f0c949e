import {
  type Context,
  dataset,
  decibels,
  defineModel,
  filePath,
  InputError,
  type Parsed,
  type VariableInput,
  within,
  z,
} from "@scatterkit/kernel";
import { sdwbaFigures } from "../figures/echo.ts";
import { readLengthDistribution } from "../files/lengths.ts";
import { type SdwbaEcho, solvePlan } from "../integral/echo.ts";
import { echoKeys, planEcho, refuseTogether } from "../integral/plan.ts";
import { scalingDefaults } from "../integral/scaling.ts";
import type { DeformedCylinder } from "../shapes/body.ts";
import { deformedCylinderKind } from "../shapes/create.ts";
import { lengthUnit } from "../shapes/keys.ts";
import { differencesSchema, planDifferences, takeDifferences } from "../survey/differences.ts";
import {
  averageWithShares,
  type LengthDistribution,
  lengthShares,
  lengthWeightSchema,
  lengthWeightsOptions,
} from "../survey/lengths.ts";
import { bodyVariables } from "./cylinder-shape.ts";

const params = {
  ...echoKeys,
  lengthDistribution: z
    .union([...lengthWeightsOptions, z.strictObject({ file: filePath(), unit: lengthUnit.default("m") })])
    .optional()
    .describe("Weights on the length axis, or a table of length and weight that supplies the axis."),
  lengthWeight: lengthWeightSchema
    .optional()
    .describe("The length-mass law, for the conversion factor. Needs lengthDistribution."),
  differences: differencesSchema.optional().describe("dB-difference windows."),
};

type Params = Parsed<typeof params>;

/** The length axis and its distribution, from the job or from the table that it names. */
async function population(
  keys: Params,
  context: Context,
): Promise<{ length: Params["length"]; distribution?: LengthDistribution }> {
  const { length, lengthDistribution: source } = keys;
  if (keys.lengthWeight && !source) throw new InputError("needs lengthDistribution.", "lengthWeight");
  if (!source || !("file" in source)) return { length, distribution: source };
  if (length)
    throw new InputError(
      "length and a lengthDistribution with a file exclude each other: the file supplies the lengths.",
      "length",
    );
  const table = await within("lengthDistribution.file", async () =>
    readLengthDistribution(await context.files.read(source.file), source),
  );
  return { length: { values: table.length, unit: "m", swept: true }, distribution: { weights: [...table.weights] } };
}

/** Makes every check, so that nothing is refused after the integrals have been paid for. */
async function prepare(body: DeformedCylinder, keys: Params, context: Context) {
  refuseTogether(keys, "waveVector", ["differences"]);
  const { length, distribution } = await population(keys, context);
  const plan = planEcho(body, { ...keys, length }, context);
  const { differences, frequency } = keys;
  return {
    plan,
    shares: distribution && within("lengthDistribution", () => lengthShares(plan.lengths, distribution, context)),
    windows:
      differences &&
      frequency &&
      within("differences", () => planDifferences(differences, plan.lengths, frequency.values, plan.tiltCount)),
  };
}

/** TS and σ_bs, with a suffix to their names. */
function strengths(
  suffix: string,
  sigma: Float64Array,
  layout: Pick<VariableInput, "dims" | "shape">,
  TS = decibels(sigma).values,
) {
  return {
    [`TS${suffix}`]: { ...layout, values: TS, unit: "dB re 1 m^2", label: "Target strength" },
    [`sigma_bs${suffix}`]: { ...layout, values: sigma, unit: "m^2", label: "Backscattering cross-section" },
  };
}

function echoVariables(echo: SdwbaEcho, dims: readonly string[], shape: readonly number[], realizations: number) {
  const amplitude = { unit: "m", label: "Backscattering amplitude" };
  const drawn = echo.f_bs_realization;
  const drawnLayout = { dims: [...dims, "realization"], shape: [...shape, realizations] };
  const cells = { dims: dims.slice(0, 2), shape: shape.slice(0, 2) };
  return {
    ...strengths("", echo.sigma_bs, { dims, shape }, echo.TS),
    f_bs: echo.f_bs && { dims, shape, ...echo.f_bs, ...amplitude },
    ...(drawn &&
      strengths(
        "_realization",
        drawn.re.map((re, i) => re ** 2 + drawn.im[i] ** 2),
        drawnLayout,
      )),
    f_bs_realization: drawn && { ...drawnLayout, ...drawn, ...amplitude },
    segmentCount: { ...cells, values: echo.segmentCount, label: "Number of pieces" },
    phaseSdUsed: { ...cells, values: echo.phaseSdUsed, unit: "rad", label: "Phase deviation" },
  };
}

export const sdwba = defineModel({
  id: "sdwba",
  summary: "Target strength of a weak scatterer by the (stochastic) distorted-wave Born approximation.",
  accepts: [deformedCylinderKind],
  params,
  impliedDefaults: ({ waveVector, tiltDistribution, scaling }) => ({
    ...scalingDefaults(scaling),
    ...(!waveVector && { roll: 0, tilt: tiltDistribution ? undefined : 0 }),
  }),
  async estimate(body, keys, context) {
    const { lengths, waveCount, tiltCount } = (await prepare(body, keys, context)).plan;
    const sizes = { points: body.x.length, lengths: lengths.length, frequencies: waveCount, tilts: tiltCount };
    // Four doubles for each value, and as many for each realisation.
    return { sizes, bytes: 32 * lengths.length * waveCount * tiltCount * (1 + keys.realizations) };
  },
  async run(body, keys, context) {
    const { plan, shares, windows } = await prepare(body, keys, context);
    const echo = await solvePlan(plan, keys, context);
    const hasTilt = !keys.waveVector && !keys.tiltDistribution;
    const tiltDims = hasTilt ? ["tilt"] : [];
    const dims = ["length", keys.waveVector ? "wave" : "frequency", ...tiltDims];
    const shape = [plan.lengths.length, plan.waveCount, plan.tiltCount].slice(0, dims.length);
    const mean = shares && averageWithShares(echo, shares, keys.lengthWeight);
    const meanLayout = { dims: dims.slice(1), shape: shape.slice(1) };
    const differences = windows && takeDifferences(echo, windows);
    const difference = (first: string, values: Float64Array) => ({
      dims: [first, "pair", ...tiltDims],
      values,
      unit: "dB",
      label: "Difference in TS",
    });
    const coords = {
      length: { values: plan.lengths, unit: "m" },
      frequency: keys.frequency,
      tilt: hasTilt ? { values: keys.tilt?.values ?? [0], unit: "deg", label: "Tilt, head up" } : undefined,
      pair: windows && { values: windows.pairs.map(({ name }) => name) },
      window: windows && { values: windows.windows.map(({ name }) => name) },
    };
    const variables = {
      ...echoVariables(echo, dims, shape, keys.realizations),
      ...(mean && strengths("_mean", mean.sigma_bs_mean, meanLayout)),
      conversionFactor: mean?.conversionFactor && {
        ...meanLayout,
        values: mean.conversionFactor,
        unit: "kg/m^2",
        label: "Conversion factor",
      },
      deltaTS: differences && difference("length", differences.deltaTS),
      deltaTS_min: differences && difference("window", differences.deltaTS_min),
      deltaTS_max: differences && difference("window", differences.deltaTS_max),
      ...bodyVariables(body),
    };
    return dataset(coords, variables, { timeConvention: "exp(-iwt)" });
  },
  printed: ["TS", "TS_mean", "conversionFactor", "deltaTS_min", "deltaTS_max"],
  figures: sdwbaFigures,
  references: [
    "Stanton, Chu and Wiebe (1998), J. Acoust. Soc. Am. 103, 236",
    "McGehee, O'Driscoll and Martin Traykovski (1998), Deep-Sea Res. II 45, 1273",
    "Conti and Demer (2006), ICES J. Mar. Sci. 63, 928",
    "Calise and Skaret (2011), CCAMLR Science 18, 97",
  ],
});

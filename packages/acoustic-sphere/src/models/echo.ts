import { type Context, defineModel, type Estimate, formatQuantity, sizeOf, warn } from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import { echoFigures } from "../figures/echo.ts";
import {
  elasticSphereKind,
  fluidSphereKind,
  pressureReleaseSphereKind,
  rigidSphereKind,
  type SphereSweep,
  shelledSphereKind,
} from "../scatterers/kinds.ts";
import { kaPerHertz } from "../series/boundary.ts";
import { lastMode } from "../series/solver.ts";
import { mediumDefaults } from "../water/medium.ts";
import { echoDataset } from "./echo-dataset.ts";
import { type EchoParams, echoParams, planCases } from "./echo-params.ts";

export const SOLID_SPHERE_REFERENCES = [
  "Faran (1951), J. Acoust. Soc. Am. 23, 405",
  "MacLennan (1981), Scottish Fisheries Research Report 22",
];

/** No calibration sphere is a metre across: the diameter was probably meant in millimetres. */
export function warnIfHuge(spheres: SphereSweep, context: Context): void {
  const swept = spheres.coords.diameter?.values;
  const diameter = swept instanceof Float64Array ? extent(swept)[1] : spheres.at({}).diameter;
  if (diameter <= 1) return;
  warn(
    context,
    "unusual-size",
    `The diameter is ${formatQuantity(diameter, "m")}. A bare number is in metres; did you mean "${diameter} mm"?`,
  );
}

function estimate(spheres: SphereSweep, params: EchoParams, context: Context): Estimate {
  const { cases, corners } = planCases(spheres, params, context);
  const [, highest] = extent(params.frequency.values);
  const sizes = {
    spheres: sizeOf(cases.shape),
    frequencies: params.frequency.values.length,
    angles: params.angle?.values.length ?? 0,
    modes: 1 + Math.max(...corners.map(({ sphere, medium }) => lastMode(highest * kaPerHertz(sphere, medium)))),
  };
  // Up to 14 doubles for each frequency, and 4 for each angle.
  return { sizes, bytes: 8 * sizes.spheres * sizes.frequencies * (14 + 4 * sizes.angles) };
}

const shared = {
  params: echoParams,
  impliedDefaults: ({ medium }: EchoParams) => mediumDefaults(medium),
  printed: [
    ...["radius", "innerRadius", "rho_s", "c_l", "c_t", "rho_core", "c_core", "c_sw", "rho_sw"],
    ...["TS", "TS_avg", "Sa", "Sa_nautical", "bandwidth", "absorption", "TS_scat"],
    ...["nullCount", "nullFrom", "nullTo", "nullFrequency", "nullTS"],
  ],
  figures: echoFigures,
};

export const calibrationSphere = defineModel({
  ...shared,
  id: "calibration-sphere",
  summary: "Target strength of a solid calibration sphere, with band averages and nulls.",
  accepts: [elasticSphereKind],
  references: SOLID_SPHERE_REFERENCES,
  estimate(spheres, params, context) {
    warnIfHuge(spheres, context);
    return estimate(spheres, params, context);
  },
  run(spheres, params, context) {
    warnIfHuge(spheres, context);
    return echoDataset(spheres, params, context);
  },
});

export const modalSphere = defineModel({
  ...shared,
  id: "modal-sphere",
  summary: "Exact scattering of sound by a solid, rigid, soft, fluid or shelled sphere.",
  accepts: [elasticSphereKind, rigidSphereKind, pressureReleaseSphereKind, fluidSphereKind, shelledSphereKind],
  references: [
    "Anderson (1950), J. Acoust. Soc. Am. 22, 426",
    "Goodman and Stern (1962), J. Acoust. Soc. Am. 34, 338",
    ...SOLID_SPHERE_REFERENCES,
  ],
  estimate,
  run: echoDataset,
});

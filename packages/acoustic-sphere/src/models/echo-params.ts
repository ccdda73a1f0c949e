import { axis, type Context, checkResultSize, type Parsed, z } from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import { beamSchema } from "../calibration/area-backscatter.ts";
import { averageSchema } from "../calibration/bandwidth.ts";
import { nullsSchema } from "../calibration/nulls.ts";
import type { SphereSweep } from "../scatterers/kinds.ts";
import { checkSpan } from "../series/boundary.ts";
import { angleAxis, frequencyAxis } from "../series/echo.ts";
import { mediumSchema, resolveMedium } from "../water/medium.ts";
import type { Cases } from "./constants.ts";

const soundSpeed = axis("speed", { positive: true })
  .optional()
  .describe("1500, or computed from the temperature. A list or a range makes it a dimension.");

/** The params that calibration-sphere and modal-sphere share. */
export const echoParams = {
  frequency: frequencyAxis.describe("Of the sound."),
  medium: z
    .strictObject({ ...mediumSchema.shape, soundSpeed })
    .prefault({})
    .describe("The water."),
  angle: angleAxis.optional().describe("Scattering angles from the direction of travel: 0 is forward, 180 is back."),
  average: averageSchema.optional().describe("Also average the echo over a receiver's band."),
  nulls: nullsSchema
    .optional()
    .describe("Also find the nulls between the least and the greatest frequency; {} switches it on."),
  beam: beamSchema.optional().describe("Also give the Sa that the sphere should show on the beam's axis."),
};

export type EchoParams = Parsed<typeof echoParams>;

function indicesOfExtent(values: ArrayLike<number> | readonly string[] | undefined): number[] {
  return values instanceof Float64Array ? extent(values).map((end) => values.indexOf(end)) : [0];
}

/** Lays out a job's sweeps, and refuses one that is too large or out of range before any of it is computed. */
export function planCases(spheres: SphereSweep, { frequency, angle, medium }: EchoParams, context: Context) {
  const speeds = medium.soundSpeed;
  const water = resolveMedium({ ...medium, soundSpeed: speeds?.values[0] }, context);
  const sweeps = { ...spheres.coords, ...(speeds?.swept && { soundSpeed: speeds }) };
  const lengths = Object.fromEntries(Object.entries(sweeps).map(([dim, { values }]) => [dim, values.length]));
  checkResultSize({ ...lengths, frequency: frequency.values.length, angle: angle?.values.length ?? 1 }, "frequency");
  const cases: Cases = {
    dims: Object.keys(lengths),
    shape: Object.values(lengths),
    at: (indices) => ({
      sphere: spheres.at(indices),
      medium: { ...water, soundSpeed: speeds?.values[indices.soundSpeed ?? 0] ?? water.soundSpeed },
    }),
  };
  // ka is extreme at the corners of the sweep.
  const span = extent(frequency.values);
  const corners = indicesOfExtent(sweeps.diameter?.values).flatMap((diameter) =>
    indicesOfExtent(speeds?.values).map((speed) => cases.at({ diameter, soundSpeed: speed })),
  );
  for (const corner of corners) checkSpan(corner.sphere, corner.medium, span, context);
  return { cases, corners, sweeps };
}

import { type ComputeOptions, InputError, step, validate, within, z } from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import type { ElasticSphere } from "../scatterers/spheres.ts";
import { STANDARD_SPHERES, standardSphere } from "../scatterers/standard.ts";
import { frequencyAxis } from "../series/echo.ts";
import { mediumSchema, resolveMedium } from "../water/medium.ts";
import { bandAverage } from "./average.ts";
import { findNulls, nullsSchema, type SphereNull } from "./nulls.ts";

const standardName = z.string().meta({ examples: [...STANDARD_SPHERES] });

export const rankingSchema = z.strictObject({
  frequency: frequencyAxis.describe("The band, from its least value to its greatest: [90 kHz, 170 kHz]."),
  medium: mediumSchema.prefault({}).describe("The water."),
  nulls: nullsSchema.prefault({}).describe("What counts as a null."),
  spheres: z.array(standardName).min(1).optional().describe("The standard spheres to compare; all by default."),
  partner: standardName
    .optional()
    .describe("A sphere that you have. The others are then ranked by how well they fill its nulls."),
});

export interface RankedSphere {
  readonly name: string;
  readonly sphere: ElasticSphere;
  readonly nulls: readonly SphereNull[];
  /** The share of the band that is free of nulls. */
  readonly clearShare: number;
  /** The share of the band in which this sphere or the partner is free of nulls. */
  readonly pairShare?: number;
  /** The mean echo over the band, in dB re 1 m²: a small sphere has few nulls, but may be too weak. */
  readonly TS_avg: number;
}

type Span = Pick<SphereNull, "from" | "to">;

/** The length that rising spans cover, counting overlaps once. */
function covered(spans: readonly Span[]): number {
  let [length, reached] = [0, -Infinity];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    length += Math.max(0, to - Math.max(from, reached));
    reached = Math.max(reached, to);
  }
  return length;
}

/** The standard spheres, best first, by the share of a band that is free of nulls. Of equals, the louder comes first. */
export async function rankSpheres(
  params: z.input<typeof rankingSchema>,
  options: ComputeOptions = {},
): Promise<RankedSphere[]> {
  const keys = validate(rankingSchema, params);
  const { spheres: names = STANDARD_SPHERES, partner, nulls: rule } = keys;
  const medium = resolveMedium(keys.medium, options);
  const [start, end] = extent(keys.frequency.values);
  if (start === end) throw new InputError("needs both ends of the band, such as [90 kHz, 170 kHz].", "frequency");
  const spheres = names.map((name, i) => within(["spheres", i], () => standardSphere(name)));
  const search = { frequency: [start, end], medium, nulls: rule };
  const partnerSphere = partner === undefined ? undefined : within("partner", () => standardSphere(partner));
  const partnerNulls = partnerSphere && (await findNulls(partnerSphere, search, step(options, 0, 0)));

  const ranked: RankedSphere[] = [];
  for (const [i, sphere] of spheres.entries()) {
    const paused = step(options, i / spheres.length, i / spheres.length, names[i]);
    const nulls = await findNulls(sphere, search, paused);
    const { TS_avg } = await bandAverage(
      sphere,
      { frequency: (start + end) / 2, medium, average: { bandwidth: end - start } },
      paused,
    );
    const overlaps = partnerNulls?.flatMap((a) =>
      nulls.map((b) => ({ from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) })),
    );
    ranked.push({
      name: names[i],
      sphere,
      nulls,
      clearShare: 1 - covered(nulls) / (end - start),
      ...(overlaps && { pairShare: 1 - covered(overlaps.filter(({ from, to }) => to > from)) / (end - start) }),
      TS_avg: TS_avg[0],
    });
  }
  return ranked.sort(
    (a, b) => (b.pairShare ?? 0) - (a.pairShare ?? 0) || b.clearShare - a.clearShare || b.TS_avg - a.TS_avg,
  );
}

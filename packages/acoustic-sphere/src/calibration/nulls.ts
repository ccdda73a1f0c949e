// A null is a stretch where the echo is well below that of a rigid sphere of the same size. That comparison leaves
// out the slow ripple and the fall at low frequency, which do not depend on the material.
import { type AxisInput, type ComputeOptions, InputError, quantity, step, validate, z } from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import { rigidSphere, type Sphere } from "../scatterers/spheres.ts";
import { checkSpan } from "../series/boundary.ts";
import { frequencyAxis } from "../series/echo.ts";
import { backscatterOf } from "../series/solver.ts";
import { type MediumInput, mediumSchema, resolveMedium } from "../water/medium.ts";

const MOST_POINTS = 5e7;
const POINTS_PER_BATCH = 2 ** 16;
/** Edges and minima are refined to this many hertz, or to a 1e-5 share of the scan's step if that is less. */
const PRECISION = 0.01;

export const nullsSchema = z.strictObject({
  threshold: quantity("level", { positive: true, default: 3 }).describe(
    "How far below a rigid sphere's TS a null lies.",
  ),
  minWidth: quantity("frequency", { positive: true, default: "50 Hz" }).describe(
    "Narrower nulls are dropped, and closer ones joined.",
  ),
  margin: quantity("frequency", { min: 0, default: "0 Hz" }).describe("Added to each side of a null."),
});

const schema = z.strictObject({
  frequency: frequencyAxis,
  medium: mediumSchema.optional(),
  nulls: nullsSchema.prefault({}),
});

export interface NullsParams {
  /** The search runs from its least value to its greatest: `["45 kHz", "260 kHz"]`. */
  readonly frequency: AxisInput;
  readonly medium?: MediumInput;
  readonly nulls?: z.input<typeof nullsSchema>;
}

/** A band to leave out of a broadband calibration, in Hz, with its lowest point. */
export interface SphereNull {
  readonly from: number;
  readonly to: number;
  readonly frequency: number;
  readonly TS: number;
}

interface Span {
  from: number;
  to: number;
}

type Sampler = (frequencies: Float64Array) => Promise<Float64Array>;

/** Narrows all the brackets at once, each round by `shrink`, from `width` down to the precision. */
function roundsFor(width: number, shrink: number): number {
  return Math.ceil(Math.log(Math.max(width / PRECISION, 1e5)) / Math.log(shrink));
}

/** The root of `excess` in each bracket, by bisection. It is positive at `from` of brackets 0, 2, 4... */
async function refineEdges(brackets: readonly Span[], excess: Sampler, width: number): Promise<Float64Array> {
  const middles = (): Float64Array => Float64Array.from(brackets, ({ from, to }) => (from + to) / 2);
  for (let round = roundsFor(width, 2); round > 0; round--) {
    const probes = middles();
    const values = await excess(probes);
    for (const [i, bracket] of brackets.entries()) bracket[values[i] < 0 === (i % 2 === 0) ? "to" : "from"] = probes[i];
  }
  return middles();
}

/** The minimum of `sigma` in each bracket, by thirds. */
async function refineMinima(brackets: readonly Span[], sigma: Sampler, width: number): Promise<Float64Array> {
  const original = brackets.map((bracket) => ({ ...bracket }));
  for (let round = roundsFor(width, 1.5); round > 0; round--) {
    const probes = Float64Array.from(
      brackets.flatMap(({ from, to }) => [from + (to - from) / 3, to - (to - from) / 3]),
    );
    const values = await sigma(probes);
    for (const [i, bracket] of brackets.entries()) {
      if (values[2 * i] < values[2 * i + 1]) bracket.to = probes[2 * i + 1];
      else bracket.from = probes[2 * i];
    }
  }
  // A bracket that never left one of its ends has its minimum there.
  return Float64Array.from(brackets, ({ from, to }, i) => (from === original[i].from ? from : to));
}

function joinAndDrop(edges: Float64Array, minWidth: number): Span[] {
  const stretches: Span[] = [];
  for (let i = 0; i < edges.length; i += 2) {
    const last = stretches.at(-1);
    if (last && edges[i] - last.to < minWidth) last.to = edges[i + 1];
    else stretches.push({ from: edges[i], to: edges[i + 1] });
  }
  return stretches.filter(({ from, to }) => to - from >= minWidth);
}

/** The nulls of a sphere's spectrum, by rising frequency. */
export async function findNulls(
  sphere: Sphere,
  params: NullsParams,
  options: ComputeOptions = {},
): Promise<SphereNull[]> {
  const keys = validate(schema, params);
  const { threshold, minWidth, margin } = keys.nulls;
  const medium = resolveMedium(keys.medium, options);
  const [start, end] = extent(keys.frequency.values);
  checkSpan(sphere, medium, [start, end], options);
  const steps = Math.ceil((end - start) / (minWidth / 2));
  if (steps > MOST_POINTS)
    throw new InputError(`the search needs ${steps} points, over 5e7. Raise it, or search less.`, "nulls.minWidth");
  if (steps === 0) return [];

  const width = (end - start) / steps;
  const scanPoint = (i: number): number => (i >= steps ? end : start + Math.max(i, 0) * width);
  const [own, rigid] = [sphere, rigidSphere({ diameter: sphere.diameter })].map((body) => backscatterOf(body, medium));
  let paused = step(options, 0, 0);
  const sigma: Sampler = (frequencies) => own(frequencies, paused);
  const floorShare = 10 ** (-threshold / 10);
  const excessOver = async (frequencies: Float64Array, values: Float64Array): Promise<Float64Array> =>
    (await rigid(frequencies, paused)).map((reference, i) => values[i] - floorShare * reference);

  // Each change between "above the floor" and "below it" brackets an edge; at an end of the search it has no width.
  const scanned = new Float64Array(steps + 1);
  const brackets: Span[] = [];
  for (let first = 0; first <= steps; first += POINTS_PER_BATCH) {
    paused = step(options, first / steps, first / steps);
    const frequencies = new Float64Array(Math.min(POINTS_PER_BATCH, steps + 1 - first)).map((_, i) =>
      scanPoint(first + i),
    );
    const values = await sigma(frequencies);
    scanned.set(values, first);
    for (const [i, excess] of (await excessOver(frequencies, values)).entries()) {
      if (excess < 0 !== (brackets.length % 2 === 1))
        brackets.push({ from: scanPoint(first + i - 1), to: frequencies[i] });
    }
  }
  if (brackets.length % 2 === 1) brackets.push({ from: end, to: end });
  const edges = await refineEdges(
    brackets,
    async (frequencies) => excessOver(frequencies, await sigma(frequencies)),
    width,
  );
  const stretches = joinAndDrop(edges, minWidth);

  const atEdges = await sigma(Float64Array.from(stretches.flatMap(({ from, to }) => [from, to])));
  const valleys = stretches.map(({ from, to }, n): Span => {
    let [place, least] = atEdges[2 * n] <= atEdges[2 * n + 1] ? [from, atEdges[2 * n]] : [to, atEdges[2 * n + 1]];
    for (let i = Math.ceil((from - start) / width); i <= steps && scanPoint(i) <= to; i++) {
      if (scanned[i] < least) [place, least] = [scanPoint(i), scanned[i]];
    }
    return { from: Math.max(from, place - width), to: Math.min(to, place + width) };
  });
  const minima = await refineMinima(valleys, sigma, 2 * width);
  const depths = await sigma(minima);
  return stretches.map(({ from, to }, n) => ({
    from: Math.max(start, from - margin),
    to: Math.min(end, to + margin),
    frequency: minima[n],
    TS: 10 * Math.log10(depths[n]),
  }));
}

// The mean of σ_bs over a receiver's band. Resonances can be tens of hertz wide, so the quadrature adapts; it works
// on the panels of many bands at once, to keep the SIMD kernel fed.
import {
  type AxisInput,
  type ComputeOptions,
  decibels,
  InputError,
  step,
  validate,
  warn,
  within,
  z,
} from "@scatterkit/kernel";
import { extent, gaussLegendre } from "@scatterkit/numerics";
import type { Sphere } from "../scatterers/spheres.ts";
import { checkSpan, kaPerHertz } from "../series/boundary.ts";
import { frequencyAxis } from "../series/echo.ts";
import { type Backscatter, backscatterOf } from "../series/solver.ts";
import { type MediumInput, mediumSchema, resolveMedium } from "../water/medium.ts";
import { averageSchema, bandwidthsAt } from "./bandwidth.ts";

const NODES = 8;
const WIDEST_PANEL_KA = 0.02;
/** A panel is done when its halves agree with it to this share of the band's mean starting panel. */
const TOLERANCE = 1e-7;
/** Rounding noise can keep halves from ever agreeing. These bound the halvings, and a band's growth in panels. */
const MOST_HALVINGS = 30;
const MOST_GROWTH = 256;
const PANELS_PER_BATCH = 4096;
const MOST_POINTS = 5e7;

const schema = z.strictObject({ frequency: frequencyAxis, medium: mediumSchema.optional(), average: averageSchema });

export interface BandAverageParams {
  readonly frequency: AxisInput;
  readonly medium?: MediumInput;
  readonly average: z.input<typeof averageSchema>;
}

/** One value for each frequency. */
export interface BandAverage {
  /** In m². The mean is of σ_bs, never of decibels. */
  readonly sigma_avg: Float64Array;
  readonly TS_avg: Float64Array;
  /** In Hz, before any clipping at 0. */
  readonly bandwidth: Float64Array;
}

interface Band {
  readonly center: number;
  /** Its ends, as offsets from the centre: so a very narrow band keeps its width. */
  readonly from: number;
  readonly to: number;
  readonly startingPanels: number;
  panels: number;
  tolerance: number;
  /** ∫ w σ df and ∫ w df over the panels that are done. */
  echo: number;
  weight: number;
}

interface Panel {
  readonly band: Band;
  readonly from: number;
  readonly to: number;
  echo: number;
  weight: number;
}

type Integrate = (panels: readonly Panel[]) => Promise<void>;

/** `pulse` is the duration of the rectangular pulse whose spectrum is the weight; 0 makes it flat. */
function integrator(backscatter: Backscatter, pulse: number, options: ComputeOptions): Integrate {
  const { nodes, weights } = gaussLegendre(NODES);
  const offset = ({ from, to }: Panel, node: number): number => (from + to) / 2 + ((to - from) / 2) * nodes[node];
  return async (panels) => {
    const frequencies = new Float64Array(panels.length * NODES);
    for (const [i, panel] of panels.entries()) {
      for (let node = 0; node < NODES; node++) frequencies[i * NODES + node] = panel.band.center + offset(panel, node);
    }
    const sigma = await backscatter(frequencies, options);
    for (const [i, panel] of panels.entries()) {
      for (let node = 0; node < NODES; node++) {
        const v = Math.PI * offset(panel, node) * pulse;
        const weight = weights[node] * (panel.to - panel.from) * (v === 0 ? 1 : (Math.sin(v) / v) ** 2);
        panel.echo += weight * sigma[i * NODES + node];
        panel.weight += weight;
      }
    }
  };
}

function split(band: Band, { from, to }: Band | Panel, count: number): Panel[] {
  const edge = (i: number): number => from + ((to - from) * i) / count;
  band.panels += count;
  return Array.from({ length: count }, (_, i) => ({ band, from: edge(i), to: edge(i + 1), echo: 0, weight: 0 }));
}

async function integrateBands(bands: readonly Band[], integrate: Integrate): Promise<void> {
  let open = bands.flatMap((band) => split(band, band, band.startingPanels));
  await integrate(open);
  for (const { band, echo } of open) band.tolerance += (TOLERANCE * echo) / band.startingPanels;
  for (let halvings = 1; open.length > 0; halvings++) {
    const halves = open.flatMap((panel) => split(panel.band, panel, 2));
    await integrate(halves);
    open = open.flatMap(({ band, echo }, i) => {
      const [left, right] = [halves[2 * i], halves[2 * i + 1]];
      const mayGoOn = halvings < MOST_HALVINGS && band.panels < MOST_GROWTH * band.startingPanels;
      if (mayGoOn && Math.abs(left.echo + right.echo - echo) > band.tolerance) return [left, right];
      band.echo += left.echo + right.echo;
      band.weight += left.weight + right.weight;
      return [];
    });
  }
}

/** A sphere's echo averaged over the band round each frequency, right to 0.001 dB. */
export async function bandAverage(
  sphere: Sphere,
  params: BandAverageParams,
  options: ComputeOptions = {},
): Promise<BandAverage> {
  const { frequency, average, ...keys } = validate(schema, params);
  const medium = resolveMedium(keys.medium, options);
  const centers = frequency.values;
  const bandwidth = within("average", () => bandwidthsAt(centers, average));
  checkSpan(sphere, medium, extent(centers.map((center, i) => center + bandwidth[i] / 2)), options, "average");
  if (centers.some((center, i) => center < bandwidth[i] / 2)) {
    warn(options, "band-clipped", "An averaging band reaches below 0 Hz; only its part above 0 Hz is used.");
  }
  const pulse = average.weighting === "sinc" ? (average.pulseDuration ?? 0) : 0;
  const panelsPerHertz = Math.max(kaPerHertz(sphere, medium) / WIDEST_PANEL_KA, 2 * pulse);
  if (3 * NODES * panelsPerHertz * extent(bandwidth)[1] > MOST_POINTS) {
    throw new InputError("a band needs over 5e7 points. Check the units of bandwidth and pulseDuration.", "average");
  }

  const sigma = new Float64Array(centers.length);
  for (let first = 0; first < centers.length; ) {
    const bands: Band[] = [];
    for (let i = first, panels = 0; i < centers.length && panels < PANELS_PER_BATCH; i++) {
      const [from, to] = [-Math.min(centers[i], bandwidth[i] / 2), bandwidth[i] / 2];
      const startingPanels = Math.max(4, Math.ceil((to - from) * panelsPerHertz));
      bands.push({ center: centers[i], from, to, startingPanels, panels: 0, tolerance: 0, echo: 0, weight: 0 });
      panels += startingPanels;
    }
    const done = first / centers.length;
    await integrateBands(bands, integrator(backscatterOf(sphere, medium), pulse, step(options, done, done)));
    for (const { echo, weight } of bands) sigma[first++] = echo / weight;
  }
  return { sigma_avg: sigma, TS_avg: decibels(sigma).values, bandwidth };
}

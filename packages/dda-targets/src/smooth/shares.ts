// How much of each site a body fills: its inside, weighted by a tent that is two cells wide.
//
// Along x the samples are full up to the surface and empty beyond it. So only the few steps from one to the next are
// found and spread along y and z, and the samples are summed up from them afterwards.
import type { Vector } from "../vector.ts";
import type { Surface } from "./surfaces.ts";

/** Along each axis of a cell. A sample goes from full to empty over the distance between two of them. */
const SAMPLES = 4;
/** Samples are multiples of 1/GRAIN. Sums of them are then exact in any order, and keep a body's every symmetry. */
const GRAIN = 2 ** 30;

/** The two sites under each sample of an axis, and the weight of the upper one. */
interface Tents {
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly weight: Float64Array;
}

function tentsOf(cells: number): Tents {
  const places = new Float64Array(SAMPLES * cells).map((_, m) => (m + 0.5) / SAMPLES - 0.5);
  return {
    // What crosses a mirror plane equals what the mirror image sends back, so site −1 stands for site 0.
    lower: Int32Array.from(places, (place) => Math.max(Math.floor(place), 0)),
    upper: Int32Array.from(places, Math.ceil),
    weight: places.map((place) => place - Math.floor(place)),
  };
}

/** [k][j][m]: by how much sample m along x is fuller than the next, summed under the tents of the row (j, k). */
function stepsOf(distance: Surface, half: Vector, { lower, upper, weight }: Tents): Float64Array {
  const width = SAMPLES * half[0];
  const layer = width * (half[1] + 1);
  const steps = new Float64Array(layer * (half[2] + 1));
  for (let c = 0; c < SAMPLES * half[2]; c++) {
    // The body narrows as y grows, so each line is searched inwards from where the last one ended.
    for (let b = 0, end = width; b < SAMPLES * half[1] && end > 0; b++) {
      const y = (b + 0.5) / SAMPLES;
      const z = (c + 0.5) / SAMPLES;
      for (let m = end - 1, outer = 0; m >= 0 && outer < 1; m--) {
        const filled = 0.5 - SAMPLES * distance((m + 0.5) / SAMPLES, y, z);
        if (filled <= 0) {
          end = m;
          continue;
        }
        const value = filled >= 1 ? 1 : Math.round(filled * GRAIN) / GRAIN;
        const front = (value - outer) * weight[c];
        const back = value - outer - front;
        const up = upper[b] * width + m;
        const down = lower[b] * width + m;
        steps[upper[c] * layer + up] += front * weight[b];
        steps[upper[c] * layer + down] += front * (1 - weight[b]);
        steps[lower[c] * layer + up] += back * weight[b];
        steps[lower[c] * layer + down] += back * (1 - weight[b]);
        outer = value;
      }
    }
  }
  return steps;
}

/**
 * The shares of the sites (i + ½, j + ½, k + ½) of one octant, as [k][j][i]. Each axis has one site more than `half`,
 * which takes what spills over the edge.
 */
export function octantShares(surface: Surface, half: Vector): Float64Array {
  const tents = tentsOf(Math.max(...half));
  const { lower, upper, weight } = tents;
  const steps = stepsOf(surface, half, tents);
  const [width, sites, rows] = [SAMPLES * half[0], half[0] + 1, (half[1] + 1) * (half[2] + 1)];
  const shares = new Float64Array(sites * rows);
  for (let row = 0; row < rows; row++) {
    for (let m = width - 1, value = 0; m >= 0; m--) {
      value += steps[row * width + m] / (SAMPLES * SAMPLES * SAMPLES);
      if (value === 0) continue;
      shares[row * sites + upper[m]] += value * weight[m];
      shares[row * sites + lower[m]] += value * (1 - weight[m]);
    }
  }
  return shares;
}

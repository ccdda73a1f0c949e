// The damping of the smooth surface. In a metal, ripples of the polarisation from site to site resonate like small
// plasmons that the true body lacks. D penalises the second difference of p along each axis, and vanishes for a linear p.
import { Complex } from "@scatterkit/kernel";
import { stridesOf } from "./grid.ts";
import { type Layout, type MirrorSigns, siteImages } from "./layout.ts";
import type { Machine } from "./machine.ts";

const STRENGTH = 4 * Math.PI * 0.04;
const SECOND_DIFFERENCE = [1, -2, 1];
/** A site itself, and two neighbours each way along each axis. */
const STENCIL = 13;

/** One layer's D for the unknowns x = √f p, as [site][13]. `images` are entries of {@link siteImages}. */
export interface Damping {
  readonly images: Int32Array;
  readonly weights: Float64Array;
}

export function dampingOf(layout: Layout, shares: Float64Array): Damping {
  const { grid, cells, count } = layout;
  const table = siteImages(layout);
  const strides = stridesOf(grid.extent);
  const [images, weights] = [new Int32Array(STENCIL * count), new Float64Array(STENCIL * count)];
  for (let site = 0; site < count; site++) {
    const cell = cells[site];
    for (let axis = 0; axis < 3 && shares[cell] > 0; axis++) {
      const stride = strides[axis];
      const index = Math.floor(cell / stride) % grid.extent[axis];
      // The site is the first, the middle or the last of three.
      for (let own = Math.max(0, index + 3 - grid.extent[axis]); own <= Math.min(2, index); own++) {
        const first = cell - own * stride;
        const least = Math.min(shares[first], shares[first + stride], shares[first + 2 * stride]);
        for (let other = 0; other < 3 && least > 0; other++) {
          const [step, neighbor] = [other - own, first + other * stride];
          const at = STENCIL * site + (step === 0 ? 0 : 4 * axis + step + (step < 0 ? 3 : 2));
          images[at] = table[neighbor];
          weights[at] +=
            (STRENGTH * least * SECOND_DIFFERENCE[own] * SECOND_DIFFERENCE[other]) /
            Math.sqrt(shares[cell] * shares[neighbor]);
        }
      }
    }
  }
  return { images, weights };
}

/** uᴴ D v for one layer, whose planes start at `offset`. */
export function dampingForm(
  { images, weights }: Damping,
  padded: number,
  offset: number,
  u: Float64Array,
  v: Float64Array,
  signs: MirrorSigns,
): Complex {
  const half = u.length / 2;
  let [re, im] = [0, 0];
  for (let component = 0; component < 3; component++) {
    const plane = offset + component * padded;
    for (let at = 0, site = plane; at < weights.length; site++) {
      let sumRe = 0;
      let sumIm = 0;
      for (const end = at + STENCIL; at < end; at++) {
        const weight = weights[at] * signs[3 * (images[at] & 3) + component];
        sumRe += weight * v[plane + (images[at] >> 2)];
        sumIm += weight * v[half + plane + (images[at] >> 2)];
      }
      re += u[site] * sumRe + u[half + site] * sumIm;
      im += u[site] * sumIm - u[half + site] * sumRe;
    }
  }
  return new Complex(re, im);
}

/**
 * Stores the layers' D for assembly/local.ts. The sites of one SIMD vector mostly have their neighbours side by side,
 * so an entry is one shift and one mirror, with a weight for each lane.
 */
export function storeDamping(machine: Machine, layers: readonly Damping[]): void {
  const { lanes, arena, layout } = machine;
  const starts = [0];
  const keys: number[] = [];
  const laneWeights: number[] = [];
  for (const { images, weights } of layers) {
    for (let first = 0; first < layout.padded; first += lanes) {
      const start = keys.length;
      for (let at = STENCIL * first; at < STENCIL * Math.min(first + lanes, layout.count); at++) {
        if (weights[at] === 0) continue;
        const site = Math.floor(at / STENCIL);
        const key = images[at] - 4 * site;
        let entry = keys.indexOf(key, start);
        if (entry < 0) {
          entry = keys.push(key) - 1;
          for (let lane = 0; lane < lanes; lane++) laneWeights.push(0);
        }
        laneWeights[entry * lanes + site - first] += weights[at];
      }
      starts.push(keys.length);
    }
  }
  // An entry is 24 bytes: the weights, then two whole numbers.
  const words = arena.integers(6 * keys.length);
  const reals = new (lanes === 4 ? Float32Array : Float64Array)(
    words.buffer as ArrayBuffer,
    words.byteOffset,
    1.5 * lanes * keys.length,
  );
  for (let entry = 0; entry < keys.length; entry++) {
    for (let lane = 0; lane < lanes; lane++) reals[1.5 * lanes * entry + lane] = laneWeights[entry * lanes + lane];
    words[6 * entry + 4] = ((keys[entry] >> 2) * 16) / lanes;
    words[6 * entry + 5] = keys[entry] & 3;
  }
  machine.configure({ dampingStarts: arena.integers(starts).byteOffset, dampingEntries: words.byteOffset });
}

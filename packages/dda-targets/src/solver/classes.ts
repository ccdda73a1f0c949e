// The system commutes with every mirror of the target, wherever the light comes from. So the parts of the solution
// that are even or odd in each mirror, its classes, do not couple. They share one product a step, but each takes its
// own step lengths and meets only its own resonances: with three mirrors, that saves about 40 % of the steps.
import { hasMirror } from "./grid.ts";
import type { Layout } from "./layout.ts";
import type { Machine, Unknowns } from "./machine.ts";

/** As in assembly/classes.ts: a row for each of eight images. */
export const CLASS_SCRATCH_BYTES = 8 * 512;

/** Across fewer cells than this, too many sites would be their own images. */
const LEAST_ODD_EXTENT = 9;

/** The solver's axes, 0 for A and so on, that have a mirror which the layout has not used already. */
export function classAxesOf({ grid, order, extent, isMirrored }: Layout): number[] {
  return [0, 1, 2].filter(
    (i) => !isMirrored[i] && (extent[i] % 2 === 0 || extent[i] >= LEAST_ODD_EXTENT) && hasMirror(grid, order[i]),
  );
}

/** [image][orbit]: sites with their images in the mirrors normal to `axes`. Bit i of an image is the mirror of axes[i]. */
function orbitsOf({ points: [, nb, nc], lineStarts }: Layout, axes: readonly number[]): Int32Array {
  const [bitA, bitB, bitC] = [0, 1, 2].map((axis) => (axes.includes(axis) ? 1 << axes.indexOf(axis) : 0));
  const firstHalf = (length: number, bit: number): number => (bit ? Math.ceil(length / 2) : length);
  const runs: { b: number; c: number; length: number }[] = [];
  for (let b = 0; b < firstHalf(nb, bitB); b++) {
    for (let c = 0; c < firstHalf(nc, bitC); c++) {
      runs.push({ b, c, length: firstHalf(lineStarts[b * nc + c + 1] - lineStarts[b * nc + c], bitA) });
    }
  }
  const sites = new Int32Array(runs.reduce((sum, { length }) => sum + length, 0) << axes.length);
  for (let image = 0, at = 0; image < 1 << axes.length; image++) {
    for (const { b, c, length } of runs) {
      const line = (image & bitB ? nb - 1 - b : b) * nc + (image & bitC ? nc - 1 - c : c);
      const [first, step] = image & bitA ? [lineStarts[line + 1] - 1, -1] : [lineStarts[line], 1];
      for (let i = 0; i < length; i++) sites[at++] = first + step * i;
    }
  }
  return sites;
}

/** An orthonormal change of basis, from vectors of unknowns to [re, im][class][layer][component][orbit]. */
export class Classes {
  readonly count: number;
  /** Of a vector in this basis. A site on a mirror is its own image, so it may be the longer one. */
  readonly length: number;
  readonly #machine: Machine;

  constructor(machine: Machine, axes: readonly number[]) {
    const sites = orbitsOf(machine.layout, axes);
    this.#machine = machine;
    this.count = 1 << axes.length;
    const orbitCount = sites.length / this.count;
    const padded = machine.lanes * Math.ceil(orbitCount / machine.lanes);
    this.length = 6 * machine.layers * this.count * padded;
    const weights = machine.numbers(2 * padded);
    for (let orbit = 0; orbit < orbitCount; orbit++) {
      let repeats = 1;
      for (let bit = 1; bit < this.count; bit *= 2) if (sites[bit * orbitCount + orbit] === sites[orbit]) repeats *= 2;
      weights[orbit] = 1 / Math.sqrt(this.count * repeats);
      weights[padded + orbit] = Math.sqrt(repeats / this.count);
    }
    machine.configure({
      classCount: this.count,
      classFlips: axes.reduce((flips, axis, i) => flips | (1 << (3 * axis + i)), 0),
      orbitCount,
      orbitSites: machine.arena.integers(sites).byteOffset,
      orbitWeights: weights.byteOffset,
    });
  }

  split(target: Unknowns, unknowns: Unknowns): Promise<void> {
    return this.#machine.call("splitClasses", { nanoseconds: this.length, vectors: [target, unknowns] });
  }

  join(target: Unknowns, classes: Unknowns): Promise<void> {
    return this.#machine.call("joinClasses", { nanoseconds: this.length, vectors: [target, classes] });
  }
}

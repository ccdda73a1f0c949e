// A set of voxels as runs along x. Solid bodies take little room this way, and sets combine in one sweep.
import { InputError } from "@scatterkit/kernel";
import type { Vector } from "../types.ts";
import { MOST_INDEX } from "./checks.ts";

/** Takes the voxels from (first, y, z) to (last, y, z), both included. */
export type RunVisitor = (first: number, last: number, y: number, z: number) => void;

/** Collects runs that come in canonical order, and joins those that touch. */
export class RunWriter {
  #runs = new Int32Array(256);
  #length = 0;

  add(first: number, last: number, y: number, z: number): void {
    if (Math.max(last, y, z) > MOST_INDEX || Math.min(first, y, z) < -MOST_INDEX - 1) {
      throw new InputError("gives a voxel whose index passes ±2^31. Bring the origins closer, or use larger voxels.");
    }
    let runs = this.#runs;
    const at = this.#length;
    if (at > 0 && runs[at - 3] + 1 === first && runs[at - 2] === y && runs[at - 1] === z) {
      runs[at - 3] = last;
      return;
    }
    if (at === runs.length) {
      this.#runs = new Int32Array(2 * at);
      this.#runs.set(runs);
      runs = this.#runs;
    }
    runs[at] = first;
    runs[at + 1] = last;
    runs[at + 2] = y;
    runs[at + 3] = z;
    this.#length = at + 4;
  }

  /** [run][first x, last x, y, z] */
  finish(): Int32Array {
    return this.#runs.subarray(0, this.#length);
  }
}

/** Says whether a voxel is in the result, from which of two sets hold it. It must be false for neither. */
export type SetRule = (inA: boolean, inB: boolean) => boolean;

export const UNION: SetRule = (inA, inB) => inA || inB;
export const INTERSECTION: SetRule = (inA, inB) => inA && inB;
export const DIFFERENCE: SetRule = (inA, inB) => inA && !inB;

/** Combines the runs `a` with the runs `b` moved by `shift` voxels. */
export function combineRuns(a: Int32Array, b: Int32Array, [dx, dy, dz]: Vector, rule: SetRule): Int32Array {
  const writer = new RunWriter();
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const isNextInA = j === b.length || (i < a.length && (a[i + 3] - b[j + 3] - dz || a[i + 2] - b[j + 2] - dy) <= 0);
    const y = isNextInA ? a[i + 2] : b[j + 2] + dy;
    const z = isNextInA ? a[i + 3] : b[j + 3] + dz;
    // Sweep this row from one end of a run to the next.
    let inA = false;
    let inB = false;
    for (let x = -Infinity; ; ) {
      const hasA = i < a.length && a[i + 2] === y && a[i + 3] === z;
      const hasB = j < b.length && b[j + 2] + dy === y && b[j + 3] + dz === z;
      if (!hasA && !hasB) break;
      const endA: number = hasA ? (inA ? a[i + 1] + 1 : a[i]) : Infinity;
      const endB: number = hasB ? (inB ? b[j + 1] + 1 : b[j]) + dx : Infinity;
      const next = Math.min(endA, endB);
      if (next > x && rule(inA, inB)) writer.add(x, next - 1, y, z);
      if (endA === next) {
        if (inA) i += 4;
        inA = !inA;
      }
      if (endB === next) {
        if (inB) j += 4;
        inB = !inB;
      }
      x = next;
    }
  }
  return writer.finish();
}

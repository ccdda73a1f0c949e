// Three ways to hold a set of integer triples. A set never changes, so grids may share one.
import type { Vector } from "../types.ts";
import { boundsOf, vector } from "../vector.ts";
import { checkListable } from "./checks.ts";
import { type RunVisitor, RunWriter } from "./runs.ts";

/** The voxels from `start` up to, but without, `start + counts`. */
export interface IndexBox {
  readonly start: Vector;
  readonly counts: Vector;
}

/** How many of `count` entries in rising order are not `isBeyond`. */
function countBefore(count: number, isBeyond: (entry: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBeyond(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export abstract class Cells {
  abstract readonly count: number;
  #indices: Int32Array | undefined;
  #runs: Int32Array | undefined;

  /** In canonical order. Runs may touch. */
  abstract forEachRun(visit: RunVisitor): void;

  /** The place of a voxel in canonical order, or -1. */
  abstract find(x: number, y: number, z: number): number;

  /** Visits runs that have the set's convex hull. */
  forEachOuterRun(visit: RunVisitor): void {
    this.forEachRun(visit);
  }

  /** [voxel][xyz] */
  indices(): Int32Array {
    if (this.#indices) return this.#indices;
    checkListable(this.count, "voxels");
    const indices = new Int32Array(3 * this.count);
    let at = 0;
    this.forEachRun((first, last, y, z) => {
      let next = at;
      for (let x = first; x <= last; x++, next += 3) {
        indices[next] = x;
        indices[next + 1] = y;
        indices[next + 2] = z;
      }
      at = next;
    });
    this.#indices = indices;
    return indices;
  }

  /** [run][first x, last x, y, z] */
  runs(): Int32Array {
    if (this.#runs) return this.#runs;
    const writer = new RunWriter();
    this.forEachRun((first, last, y, z) => writer.add(first, last, y, z));
    this.#runs = writer.finish();
    return this.#runs;
  }

  /** The mean index of a set that is not empty. */
  mean(): Vector {
    const sums = new Float64Array(3);
    const { start } = this.box();
    // Sums about a corner of the set stay exact, however far that lies from index 0.
    this.forEachRun((first, last, y, z) => {
      const length = last - first + 1;
      sums[0] += length * ((first + last) / 2 - start[0]);
      sums[1] += length * (y - start[1]);
      sums[2] += length * (z - start[2]);
    });
    return vector((axis) => start[axis] + sums[axis] / this.count);
  }

  /** The least box that holds the set. */
  box(): IndexBox {
    if (this.count === 0) return { start: [0, 0, 0], counts: [0, 0, 0] };
    const { min, max } = this.extremes();
    return { start: min, counts: vector((axis) => max[axis] - min[axis] + 1) };
  }

  protected abstract extremes(): { min: Vector; max: Vector };
}

/** Every voxel of a box. */
export class Block extends Cells {
  readonly count: number;
  readonly #box: IndexBox;

  constructor(box: IndexBox) {
    super();
    this.#box = box;
    this.count = box.counts[0] * box.counts[1] * box.counts[2];
  }

  forEachRun(visit: RunVisitor): void {
    if (this.count === 0) return;
    const { min, max } = this.extremes();
    for (let z = min[2]; z <= max[2]; z++) for (let y = min[1]; y <= max[1]; y++) visit(min[0], max[0], y, z);
  }

  override forEachOuterRun(visit: RunVisitor): void {
    if (this.count === 0) return;
    const { min, max } = this.extremes();
    for (const z of [min[2], max[2]]) for (const y of [min[1], max[1]]) visit(min[0], max[0], y, z);
  }

  override runs(): Int32Array {
    if (this.count > 0) checkListable(this.count / this.#box.counts[0], "rows of voxels");
    return super.runs();
  }

  find(x: number, y: number, z: number): number {
    const { start, counts } = this.#box;
    const [i, j, k] = [x - start[0], y - start[1], z - start[2]];
    const isInside = i >= 0 && i < counts[0] && j >= 0 && j < counts[1] && k >= 0 && k < counts[2];
    return isInside ? i + counts[0] * (j + counts[1] * k) : -1;
  }

  override mean(): Vector {
    return vector((axis) => this.#box.start[axis] + (this.#box.counts[axis] - 1) / 2);
  }

  protected extremes(): { min: Vector; max: Vector } {
    const { start, counts } = this.#box;
    return { min: start, max: vector((axis) => start[axis] + counts[axis] - 1) };
  }
}

/** Runs in canonical order, none touching another. */
export class RunList extends Cells {
  readonly count: number;
  readonly #runs: Int32Array;
  /** The voxels before each run. */
  readonly #places: Float64Array;

  constructor(runs: Int32Array) {
    super();
    this.#runs = runs;
    this.#places = new Float64Array(runs.length / 4);
    let count = 0;
    for (let at = 0; at < runs.length; at += 4) {
      this.#places[at / 4] = count;
      count += runs[at + 1] - runs[at] + 1;
    }
    this.count = count;
  }

  forEachRun(visit: RunVisitor): void {
    const runs = this.#runs;
    for (let at = 0; at < runs.length; at += 4) visit(runs[at], runs[at + 1], runs[at + 2], runs[at + 3]);
  }

  override runs(): Int32Array {
    return this.#runs;
  }

  find(x: number, y: number, z: number): number {
    const runs = this.#runs;
    const run = countBefore(
      runs.length / 4,
      (i) => (runs[4 * i + 3] - z || runs[4 * i + 2] - y || runs[4 * i] - x) > 0,
    );
    const at = 4 * (run - 1);
    const isInside = run > 0 && runs[at + 3] === z && runs[at + 2] === y && x <= runs[at + 1];
    return isInside ? this.#places[run - 1] + x - runs[at] : -1;
  }

  protected extremes(): { min: Vector; max: Vector } {
    const runs = this.#runs;
    let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < runs.length; at += 4) {
      x0 = Math.min(x0, runs[at]);
      x1 = Math.max(x1, runs[at + 1]);
      y0 = Math.min(y0, runs[at + 2]);
      y1 = Math.max(y1, runs[at + 2]);
    }
    return { min: [x0, y0, runs[3]], max: [x1, y1, runs[runs.length - 1]] };
  }
}

/** Indices in canonical order, each once. */
export class IndexList extends Cells {
  readonly count: number;
  readonly #indices: Int32Array;

  constructor(indices: Int32Array) {
    super();
    this.#indices = indices;
    this.count = indices.length / 3;
  }

  forEachRun(visit: RunVisitor): void {
    const indices = this.#indices;
    for (let at = 0; at < indices.length; at += 3) visit(indices[at], indices[at], indices[at + 1], indices[at + 2]);
  }

  override indices(): Int32Array {
    return this.#indices;
  }

  find(x: number, y: number, z: number): number {
    const indices = this.#indices;
    const compare = (i: number): number => indices[3 * i + 2] - z || indices[3 * i + 1] - y || indices[3 * i] - x;
    const place = countBefore(this.count, (i) => compare(i) >= 0);
    return place < this.count && compare(place) === 0 ? place : -1;
  }

  protected extremes(): { min: Vector; max: Vector } {
    return boundsOf(this.#indices);
  }
}

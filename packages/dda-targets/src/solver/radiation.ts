// Sums over the solved dipoles. The kernel sums over the sites that are kept; the others are their mirror images, whose
// sum is the mirror image of that for the mirrored direction or point.
import type { Arena } from "@scatterkit/numerics";
import { type Layout, type MirrorSigns, mirrorsOf } from "./layout.ts";

/** Terms in one task of the far field, and of the near field: about 0.3 ms. */
const FAR_TERMS = 150_000;
const NEAR_TERMS = 30_000;
const QUERIES_PER_BATCH = 8192;

export interface Dipoles {
  /** P as [site][component][re, im], with components along A, B and C. */
  readonly moments: Float64Array;
  readonly signs: MirrorSigns;
}

export class Radiation {
  readonly #arena: Arena;
  readonly #layout: Layout;
  readonly #signal: AbortSignal | undefined;
  readonly #inputs: Record<string, number>;
  readonly #moments: Float64Array;
  readonly #queries: Float64Array;
  readonly #answers: Float64Array;
  readonly #starts: Int32Array;
  #loaded: Dipoles | undefined;

  constructor(arena: Arena, layout: Layout, signal: AbortSignal | undefined) {
    const [countA, countB, countC] = layout.points;
    // Lanes come in twos, so lists have room for one more.
    const [positionsA, positionsB, positionsC] = layout.positions.map(
      (positions) => arena.doubles([...positions, 0]).byteOffset,
    );
    const most = 4 * QUERIES_PER_BATCH + 1;
    this.#arena = arena;
    this.#layout = layout;
    this.#signal = signal;
    this.#moments = arena.doubles(6 * layout.count);
    this.#queries = arena.doubles(3 * most);
    this.#answers = arena.doubles(6 * most);
    this.#starts = arena.integers(most);
    this.#inputs = {
      ...{ countA, countB, countC, positionsA, positionsB, positionsC },
      ...arena.scratch(48 * (countB * countC + countB) + 16 * (Math.max(countA, countB, countC) + 6)),
      lineStarts: arena.integers(layout.lineStarts).byteOffset,
      siteRows: arena.integers(layout.rows).byteOffset,
      moments: this.#moments.byteOffset,
      queries: this.#queries.byteOffset,
      answers: this.#answers.byteOffset,
      queryStarts: this.#starts.byteOffset,
    };
  }

  /** Σ P exp(−i k s·r) as [direction][axis][re, im]. Directions in a row with one component along A share most of the work. */
  far(dipoles: Dipoles, k: number, directions: Float64Array): Promise<Float64Array> {
    const { count, points } = this.#layout;
    const perTask = Math.ceil(Math.max(FAR_TERMS, 4 * count) / (points[1] * points[2]));
    const isCut = (query: number, first: number): boolean =>
      query - first >= perTask || this.#queries[3 * query] !== this.#queries[3 * first];
    return this.#sum("farFields", dipoles, directions, k, isCut, this.#inputs);
  }

  /** Σ G P as [point][axis][re, im]. */
  near(dipoles: Dipoles, k: number, points: Float64Array): Promise<Float64Array> {
    const perTask = 2 * Math.ceil(NEAR_TERMS / this.#layout.count / 2);
    return this.#sum("nearFields", dipoles, points, 1, (query, first) => query - first >= perTask, {
      ...this.#inputs,
      wavenumber: k,
    });
  }

  async #sum(
    kernel: string,
    dipoles: Dipoles,
    vectors: Float64Array,
    factor: number,
    isCut: (query: number, first: number) => boolean,
    inputs: Record<string, number>,
  ): Promise<Float64Array> {
    const { order } = this.#layout;
    const mirrors = mirrorsOf(this.#layout);
    const [queries, answers, starts] = [this.#queries, this.#answers, this.#starts];
    if (this.#loaded !== dipoles) this.#moments.set(dipoles.moments);
    this.#loaded = dipoles;
    const sums = new Float64Array(2 * vectors.length);
    for (let from = 0; 3 * from < vectors.length; from += QUERIES_PER_BATCH) {
      const count = mirrors.length * Math.min(QUERIES_PER_BATCH, vectors.length / 3 - from);
      let tasks = 0;
      for (let query = 0; query < count; query++) {
        const at = 3 * (from + Math.floor(query / mirrors.length));
        const mirror = mirrors[query % mirrors.length];
        queries[3 * query] = factor * vectors[at + order[0]];
        queries[3 * query + 1] = factor * vectors[at + order[1]] * (mirror & 1 ? -1 : 1);
        queries[3 * query + 2] = factor * vectors[at + order[2]] * (mirror & 2 ? -1 : 1);
        if (query === 0 || isCut(query, starts[tasks - 1])) starts[tasks++] = query;
      }
      starts[tasks] = count;
      await this.#arena.run(kernel, tasks, inputs, { signal: this.#signal });
      for (let query = 0; query < count; query++) {
        const at = 6 * (from + Math.floor(query / mirrors.length));
        for (let component = 0; component < 3; component++) {
          const sign = dipoles.signs[3 * mirrors[query % mirrors.length] + component];
          sums[at + 2 * order[component]] += sign * answers[6 * query + 2 * component];
          sums[at + 2 * order[component] + 1] += sign * answers[6 * query + 2 * component + 1];
        }
      }
    }
    return sums;
  }
}

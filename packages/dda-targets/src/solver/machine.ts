import type { Complex } from "@scatterkit/kernel";
import { type Arena, type Precision, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/kernels.ts";
import type { Layout, MirrorSigns } from "./layout.ts";

export const program = new WasmProgram(kernelsBase64);

/** [re, im][layer][component][site], in WebAssembly memory. */
export type Unknowns = Float32Array | Float64Array;

// The entries of `args`, as in assembly/arguments.ts.
const [TASKS, VECTORS, NUMBERS, SIGNS] = [0, 1, 4, 8];
/** Less work than this, in nanoseconds, is not worth sharing among threads; more is cut into tasks of about this size. */
const TASK_NANOSECONDS = 150e3;
const MOST_TASKS = 1024;

export interface Call {
  /** About how long it takes in single precision. With `items` it sets the tasks, which so do not depend on the threads. */
  readonly nanoseconds: number;
  readonly items?: number;
  /** The target, then the first and the second operand. */
  readonly vectors?: readonly ArrayBufferView[];
  readonly numbers?: readonly number[];
}

/** Runs the solver's kernels in one precision, on the sites of a layout. */
export class Machine {
  readonly arena: Arena;
  readonly precision: Precision;
  readonly layout: Layout;
  readonly layers: number;
  /** The lanes of a SIMD vector. */
  readonly lanes: number;
  readonly #args: Float64Array;
  readonly #sums: Float64Array;
  readonly #options: { readonly signal?: AbortSignal };
  #inputs: Record<string, number>;

  constructor(arena: Arena, precision: Precision, layout: Layout, layers: number, signal: AbortSignal | undefined) {
    this.arena = arena;
    this.precision = precision;
    this.layout = layout;
    this.layers = layers;
    this.lanes = precision === "single" ? 4 : 2;
    this.#args = arena.doubles(SIGNS + 12).fill(1);
    this.#sums = arena.doubles(4 * MOST_TASKS);
    this.#options = { signal };
    this.#inputs = {
      args: this.#args.byteOffset,
      partialSums: this.#sums.byteOffset,
      lineStarts: arena.integers(layout.lineStarts).byteOffset,
      siteRows: arena.integers(layout.rows).byteOffset,
      planeBytes: (layout.padded * 16) / this.lanes,
      layerCount: layers,
    };
  }

  /** Adds to the inputs of every later call. */
  configure(inputs: Record<string, number>): void {
    this.#inputs = { ...this.#inputs, ...inputs };
  }

  /** Zeroed numbers of this precision. The margins are zero too: the damping reads up to three sites past each end. */
  numbers(length: number): Unknowns {
    const whole = this.precision === "single" ? this.arena.floats(length + 32) : this.arena.doubles(length + 32);
    return whole.fill(0).subarray(16, 16 + length);
  }

  vector(): Unknowns {
    return this.numbers(6 * this.layers * this.layout.padded);
  }

  setSigns(signs: MirrorSigns): void {
    this.#args.set(signs, SIGNS);
  }

  call(kernel: string, { nanoseconds, items = MOST_TASKS, vectors = [], numbers = [] }: Call): Promise<void> {
    const tasks = Math.max(1, Math.min(items, MOST_TASKS, Math.floor(nanoseconds / TASK_NANOSECONDS)));
    this.#args[TASKS] = tasks;
    for (let i = 0; i < vectors.length; i++) this.#args[VECTORS + i] = vectors[i].byteOffset;
    for (let i = 0; i < numbers.length; i++) this.#args[NUMBERS + i] = numbers[i];
    return this.arena.run(kernel + (this.lanes === 4 ? "32" : "64"), tasks, this.#inputs, this.#options);
  }

  /** Sum i of the last call, added up in the order of the tasks. */
  #sum(i: number): number {
    let sum = 0;
    for (let task = 0; task < this.#args[TASKS]; task++) sum += this.#sums[4 * task + i];
    return sum;
  }

  /** Sets target = α u + β v, which may be either of them. Returns its norm, and targetᵀ target. */
  async combine(
    target: Unknowns,
    alpha: Scalar,
    u: Unknowns,
    beta: Scalar,
    v: Unknowns,
  ): Promise<{ norm: number; square: Scalar }> {
    await this.call("combine", {
      nanoseconds: target.length / 2,
      vectors: [target, u, v],
      numbers: [alpha.re, alpha.im, beta.re, beta.im],
    });
    const [reRe, imIm] = [this.#sum(0), this.#sum(1)];
    return { norm: Math.sqrt(reRe + imIm), square: { re: reRe - imIm, im: 2 * this.#sum(2) } };
  }

  /** uᵀ v, or with `conjugate`, uᴴ v. */
  async dot(u: Unknowns, v: Unknowns, conjugate = false): Promise<Scalar> {
    await this.call("multiplyParts", { nanoseconds: u.length / 4, vectors: [u, u, v] });
    const sign = conjugate ? -1 : 1;
    return { re: this.#sum(0) - sign * this.#sum(1), im: this.#sum(2) + sign * this.#sum(3) };
  }
}

export type Scalar = Pick<Complex, "re" | "im">;

// Drives the radix sort of assembly/cells. Points pass through a small buffer, so only their records take memory.
import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import { type Arena, WasmProgram } from "@scatterkit/numerics";
import { kernelsBase64 } from "../generated/cells-kernels.ts";
import type { Coordinates, Layout } from "./layout.ts";

const RECORDS_PER_TASK = 32768;
const POINTS_PER_TASK = 4096;
const POINTS_PER_BATCH = 65536;
const MOST_DIGIT_BITS = 11;
const MOST_RECORD_BYTES = 3.8e9;
/** A rough cost, which decides whether threads are started. */
const MILLISECONDS_PER_POINT = 4e-5;

const program = new WasmProgram(kernelsBase64);

export interface SortedPoints {
  /** The points that are kept, group after group, and in rising order within each. */
  readonly order: Int32Array;
  /** Group g is the entries of `order` from `splits[g]` up to `splits[g + 1]`. */
  readonly splits: Int32Array;
  /** [group][axis] */
  readonly cells: Int32Array;
}

class Sorter {
  readonly #arena: Arena;
  readonly #layout: Layout;
  readonly #points: Coordinates;
  readonly #dimensions: number;
  readonly #count: number;
  readonly #itemCount: number;
  readonly #buffer: Float64Array;
  readonly #counts: Int32Array;
  readonly #earlierWords: Int32Array;
  readonly #inputs: Record<string, number>;
  /** Pairs of integers hold the records, so that copying them keeps every bit. */
  #records: Int32Array;
  #spare: Int32Array;

  constructor(arena: Arena, points: Coordinates, layout: Layout, rowSplits: Int32Array) {
    this.#arena = arena;
    this.#layout = layout;
    this.#points = points;
    this.#dimensions = layout.fieldBits.length;
    this.#count = points.length / this.#dimensions;
    this.#itemCount = rowSplits.length - 1;
    this.#buffer = arena.doubles((Math.min(this.#count, POINTS_PER_BATCH) + 1) * this.#dimensions);
    this.#counts = arena.integers(Math.ceil(this.#count / RECORDS_PER_TASK) << MOST_DIGIT_BITS);
    this.#earlierWords = arena.integers(layout.wordBits.length);
    this.#inputs = {
      dimensions: this.#dimensions,
      axes: arena.doubles(layout.axes).byteOffset,
      masks: arena.integers(layout.fieldBits.flatMap((bits) => [2 ** bits - 1, 0])).byteOffset,
      indexBits: layout.indexBits,
      points: this.#buffer.byteOffset,
      cells: this.#buffer.byteOffset,
      rowSplits: arena.integers(rowSplits).byteOffset,
      itemCount: this.#itemCount,
      itemShift: layout.itemShift,
      isCropped: Number(layout.isCropped),
      lastWord: layout.wordBits.length - 1,
      earlierWords: this.#earlierWords.byteOffset,
      counts: this.#counts.byteOffset,
    };
    this.#records = this.#newRecords();
    this.#spare = this.#newRecords();
  }

  #newRecords(): Int32Array {
    return this.#arena.integers(2 * (this.#count + 1));
  }

  #run(kernel: string, inputs: Record<string, number>, options: ComputeOptions, tasks?: number): Promise<void> {
    const all = { ...this.#inputs, first: 0, end: this.#count, blockSize: RECORDS_PER_TASK, ...inputs };
    return this.#arena.run(kernel, tasks ?? Math.ceil((all.end - all.first) / all.blockSize), all, options);
  }

  async #makeRecords(word: number, target: Int32Array, options: ComputeOptions): Promise<void> {
    for (let first = 0; first < this.#count; first += POINTS_PER_BATCH) {
      const end = Math.min(first + POINTS_PER_BATCH, this.#count);
      this.#buffer.set(this.#points.subarray(first * this.#dimensions, end * this.#dimensions));
      const inputs = { word, first, end, blockSize: POINTS_PER_TASK, target: target.byteOffset };
      await this.#run("makeRecords", inputs, step(options, first / this.#count, end / this.#count));
    }
  }

  async sortBy(word: number, options: ComputeOptions): Promise<void> {
    const { wordBits, indexBits } = this.#layout;
    const scratch = word === 0 ? this.#records : this.#spare;
    const made = word === wordBits.length - 1 ? scratch : this.#newRecords();
    await this.#makeRecords(word, made, step(options, 0, 0.3));
    this.#earlierWords[word] = made.byteOffset;
    if (word > 0) {
      const inputs = { source: made.byteOffset, target: this.#records.byteOffset };
      await this.#run("takeRecords", inputs, step(options, 0.3, 0.3));
    } else if (made !== this.#records) this.#records.set(made);

    const passes = Math.ceil((wordBits[word] - indexBits) / MOST_DIGIT_BITS);
    const digitBits = Math.ceil((wordBits[word] - indexBits) / passes);
    for (let pass = 0; pass < passes; pass++) {
      const [source, target] = [this.#records.byteOffset, this.#spare.byteOffset];
      const inputs = { source, target, digitBits, digitShift: indexBits + pass * digitBits };
      const [from, to] = [pass, pass + 1].map((done) => 0.3 + (0.7 * done) / passes);
      await this.#run("countDigits", inputs, step(options, from, from));
      await this.#run("placeDigits", inputs, step(options, from, from), 1);
      await this.#run("moveRecords", inputs, step(options, from, to));
      [this.#records, this.#spare] = [this.#spare, this.#records];
    }
  }

  /** The points that were dropped have been sorted to the end. */
  #keptCount(): number {
    const { buffer, byteOffset } = this.#records;
    const records = new BigUint64Array(buffer, byteOffset, this.#count);
    const dropped = BigInt(this.#itemCount) << BigInt(this.#layout.itemShift);
    let low = 0;
    for (let high = this.#count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (records[middle] < dropped) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  async groups(options: ComputeOptions): Promise<SortedPoints> {
    const [kept, source, starts] = [this.#keptCount(), this.#records.byteOffset, this.#counts];
    await this.#run("countGroups", { source, end: kept }, step(options, 0, 0));
    const blocks = Math.ceil(kept / RECORDS_PER_TASK);
    let groups = 0;
    for (let block = 0; block <= blocks; block++) {
      const count = block < blocks ? starts[block] : 0;
      starts[block] = groups;
      groups += count;
    }
    const order = this.#spare.subarray(0, kept);
    const splits = this.#spare.subarray(kept, kept + groups + 1);
    splits[groups] = kept;
    const cells = new Int32Array(groups * this.#dimensions);
    const written = new Int32Array(this.#buffer.buffer, this.#buffer.byteOffset, 2 * this.#buffer.length);
    for (let first = 0; first < kept; first += 2 * POINTS_PER_BATCH) {
      const end = Math.min(first + 2 * POINTS_PER_BATCH, kept);
      const [firstGroup, endGroup] = [first, end].map((place) => starts[Math.ceil(place / RECORDS_PER_TASK)]);
      const inputs = { source, first, end, firstGroup, order: order.byteOffset, splits: splits.byteOffset };
      await this.#run("writeGroups", inputs, step(options, first / kept, end / kept));
      cells.set(written.subarray(0, (endGroup - firstGroup) * this.#dimensions), firstGroup * this.#dimensions);
    }
    return { order: order.slice(), splits: splits.slice(), cells };
  }
}

export function sortPoints(
  points: Coordinates,
  layout: Layout,
  rowSplits: Int32Array,
  options: ComputeOptions,
): Promise<SortedPoints> {
  const [count, words] = [points.length / layout.fieldBits.length, layout.wordBits.length];
  const most = Math.floor(MOST_RECORD_BYTES / (8 * (words + 1)));
  if (count > most) throw new InputError(`are ${count}, but at most ${most} can be sorted. Split them.`, "points");
  return program.use(options, async (arena) => {
    arena.anticipate(count * MILLISECONDS_PER_POINT);
    const sorter = new Sorter(arena, points, layout, rowSplits);
    for (let word = 0; word < words; word++) {
      await sorter.sortBy(word, step(options, (0.8 * word) / words, (0.8 * (word + 1)) / words));
    }
    return sorter.groups(step(options, 0.8, 1));
  });
}

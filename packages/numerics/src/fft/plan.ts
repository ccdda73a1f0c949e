import type { Arena } from "../wasm/arena.ts";

export type Precision = "single" | "double";

/**
 * The radices that assembly/fft-passes.mjs writes, with the measured cost of each for one point. Larger ones need more
 * than the sixteen vector registers, and are slower than two small passes.
 */
const FIRST = { 2: 7, 4: 9, 6: 11 };
const MIDDLE = { 3: 9, 4: 9, 5: 15 };
const LAST = { 2: 6, 3: 7, 4: 6, 5: 12, 6: 10, 8: 12 };

interface Factoring {
  readonly radices: readonly number[];
  readonly cost: number;
}

function cheapest(
  length: number,
  costs: Readonly<Record<number, number>>,
  rest: (length: number) => Factoring | undefined,
) {
  let best: Factoring | undefined;
  for (const [key, cost] of Object.entries(costs)) {
    const radix = Number(key);
    const tail = length % radix === 0 ? rest(length / radix) : undefined;
    if (tail && cost + tail.cost < (best?.cost ?? Infinity))
      best = { radices: [radix, ...tail.radices], cost: cost + tail.cost };
  }
  return best;
}

const tails = new Map<number, Factoring | undefined>([[1, { radices: [], cost: 0 }]]);

/** The passes after the first. */
function tailOf(length: number): Factoring | undefined {
  if (!tails.has(length)) {
    const options = [
      cheapest(length, LAST, (rest) => (rest === 1 ? tailOf(1) : undefined)),
      cheapest(length, MIDDLE, (rest) => (rest > 1 ? tailOf(rest) : undefined)),
    ];
    tails.set(length, options.filter((option) => option !== undefined).sort((a, b) => a.cost - b.cost)[0]);
  }
  return tails.get(length);
}

/** The passes of the zero-padded FFT in `@scatterkit/numerics/assembly`, for an even length with no prime factor over 5. */
export class FftPlan {
  readonly length: number;
  readonly #radices: readonly number[];

  constructor(length: number) {
    const factoring = cheapest(length, FIRST, tailOf);
    if (!factoring) throw new RangeError(`There is no FFT of length ${length}.`);
    this.length = length;
    this.#radices = factoring.radices;
  }

  /** The quickest plan of at least this length, among the multiples of `multiple`. */
  static atLeast(least: number, multiple = 2): FftPlan {
    let best = { length: 0, cost: Infinity };
    for (
      let length = multiple * Math.ceil(least / multiple);
      best.length === 0 || length < 1.25 * least;
      length += multiple
    ) {
      // A longer axis also lengthens the work along the others, which costs about twice its own.
      const cost = length * (50 + (cheapest(length, FIRST, tailOf)?.cost ?? Infinity));
      if (cost < best.cost) best = { length, cost };
    }
    return new FftPlan(best.length);
  }

  /** The cell in which the transform leaves a frequency, which may be negative. */
  placeOf(frequency: number): number {
    let rest = (frequency + this.length) % this.length;
    let [place, span] = [0, this.length];
    for (const radix of this.#radices) {
      span /= radix;
      place += (rest % radix) * span;
      rest = Math.floor(rest / radix);
    }
    return place;
  }

  /** Writes the plan and its twiddles, and returns its address. */
  store(arena: Arena, precision: Precision): number {
    let block = this.length;
    const passes = this.#radices.flatMap((radix) => {
      const span = block / radix;
      const twiddles =
        precision === "single" ? arena.floats(2 * span * (radix - 1)) : arena.doubles(2 * span * (radix - 1));
      for (let j = 0, at = 0; j < span; j++) {
        for (let r = 1; r < radix; r++) {
          twiddles[at++] = Math.cos((2 * Math.PI * j * r) / block);
          twiddles[at++] = -Math.sin((2 * Math.PI * j * r) / block);
        }
      }
      block = span;
      return [radix, span, twiddles.byteOffset];
    });
    return arena.integers([this.length, this.#radices.length, ...passes]).byteOffset;
  }
}

import {
  type AxisInput,
  checkResultSize,
  formatQuantity,
  InputError,
  quantity,
  readAxis,
  validate,
  within,
  z,
} from "@scatterkit/kernel";
import { greatest, least } from "@scatterkit/numerics";
import type { SdwbaEcho } from "../integral/echo.ts";

/** Frequencies and the ends of windows match to this share. */
const NEAR = 1e-9;

export const differencesSchema = z.strictObject({
  pairs: z
    .array(z.array(quantity("frequency", { positive: true })).length(2))
    .min(1)
    .describe("Such as [[120 kHz, 38 kHz]]: TS at the first minus TS at the second."),
  windows: z
    .array(z.array(quantity("length", { min: 0 })).length(2))
    .min(1)
    .optional()
    .describe("Such as [[20 mm, 50 mm]], ends included; all lengths by default."),
});

/** Pairs and windows as places on the axes. */
export interface DifferencePlan {
  readonly frequencyCount: number;
  readonly pairs: readonly { readonly name: string; readonly first: number; readonly second: number }[];
  readonly windows: readonly { readonly name: string; readonly rows: readonly number[] }[];
}

export function planDifferences(
  keys: z.output<typeof differencesSchema>,
  lengths: Float64Array,
  frequencies: Float64Array,
  tiltCount: number,
): DifferencePlan {
  const { pairs, windows = [[least(lengths), greatest(lengths)]] } = keys;
  checkResultSize({ length: Math.max(lengths.length, windows.length), pair: pairs.length, tilt: tiltCount }, "pairs");
  return {
    frequencyCount: frequencies.length,
    pairs: pairs.map((pair, i) => {
      const [first, second] = pair.map((wanted) => {
        const index = frequencies.findIndex((frequency) => Math.abs(frequency - wanted) <= NEAR * wanted);
        if (index < 0)
          throw new InputError(`${formatQuantity(wanted, "Hz")} is not on the frequency axis; add it there.`, [
            "pairs",
            i,
          ]);
        return index;
      });
      return { name: pair.map((frequency) => formatQuantity(frequency, "Hz")).join(" - "), first, second };
    }),
    windows: windows.map(([from, to], i) => {
      const name = `${formatQuantity(from, "m")} to ${formatQuantity(to, "m")}`;
      const rows = [...lengths.keys()].filter(
        (row) => lengths[row] >= from * (1 - NEAR) && lengths[row] <= to * (1 + NEAR),
      );
      if (rows.length === 0)
        throw new InputError(`the window ${name} is empty: it holds no value of the length axis.`, ["windows", i]);
      return { name, rows };
    }),
  };
}

/** In dB. */
export interface Differences {
  /** [length][pair][tilt] */
  readonly deltaTS: Float64Array;
  /** [window][pair][tilt]: the extremes over the lengths in each window. */
  readonly deltaTS_min: Float64Array;
  readonly deltaTS_max: Float64Array;
}

export function takeDifferences(
  { length, TS }: Pick<SdwbaEcho, "length" | "TS">,
  { frequencyCount, pairs, windows }: DifferencePlan,
): Differences {
  const tilts = TS.length / length.length / frequencyCount;
  const columns = pairs.length * tilts;
  const deltaTS = new Float64Array(length.length * columns).map((_, i) => {
    const { first, second } = pairs[Math.floor(i / tilts) % pairs.length];
    const at = (frequency: number): number =>
      TS[(Math.floor(i / columns) * frequencyCount + frequency) * tilts + (i % tilts)];
    return at(first) - at(second);
  });
  const extreme = (pick: typeof least): Float64Array =>
    new Float64Array(windows.length * columns).map((_, i) =>
      pick(Float64Array.from(windows[Math.floor(i / columns)].rows, (row) => deltaTS[row * columns + (i % columns)])),
    );
  return { deltaTS, deltaTS_min: extreme(least), deltaTS_max: extreme(greatest) };
}

/** The dB-difference windows that pick a species out of echograms. `frequency` is the axis that `echo` was computed on. */
export function differenceWindows(
  echo: Pick<SdwbaEcho, "length" | "TS">,
  { frequency, ...keys }: z.input<typeof differencesSchema> & { readonly frequency: AxisInput },
): Differences {
  const { values } = within("frequency", () => readAxis(frequency, "frequency"));
  const tilts = echo.TS.length / echo.length.length / values.length;
  if (!Number.isInteger(tilts)) throw new InputError("is not the axis that the echo was computed on.", "frequency");
  return takeDifferences(echo, planDifferences(validate(differencesSchema, keys), echo.length, values, tilts));
}

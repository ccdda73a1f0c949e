// Round values along an axis, as many as its length has room for.
import { scaleLinear } from "d3-scale";
import { textWidth } from "../svg/text.ts";
import { FONT_SIZE } from "../theme.ts";
import { type Axis, powerOfTen } from "./axis.ts";
import type { Range } from "./range.ts";

export interface Tick {
  /** In the stored unit. */
  readonly value: number;
  readonly label: string;
}

/** Lets a tick at the very end of an axis survive the rounding of a change of unit. */
function shownRange({ range, factor, ticks }: Axis): Range {
  const [min, max] = range.map((end) => end / factor);
  if (ticks === "log") return [min * (1 - 1e-9), max * (1 + 1e-9)];
  return [min - 1e-9 * (max - min), max + 1e-9 * (max - min)];
}

function multiples([min, max]: Range, step: number): number[] {
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Each mantissa times every `stride`th power of ten. */
function decades([min, max]: Range, mantissas: readonly number[], stride = 1): number[] {
  return multiples([Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))], stride)
    .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
    .filter((value) => value >= min && value <= max);
}

/** Sets of round values in the shown unit, from dense to sparse. */
function roundSets(axis: Axis): number[][] {
  const range = shownRange(axis);
  if (axis.ticks === "log") {
    const sets = [1, 2, 3, 5, 10, 20, 50, 100, 200].map((stride) => decades(range, [1], stride));
    return range[1] / range[0] < 999 ? [decades(range, [1, 2, 5]), ...sets] : sets;
  }
  const scale = scaleLinear().domain(range);
  const linear = [24, 16, 11, 8, 5, 3, 2, 1].map((count) => scale.ticks(count));
  const span = range[1] - range[0];
  if (axis.ticks === "linear" || span < 45 || span > 2000) return linear;
  const fine = linear.filter((set) => set[1] - set[0] <= 10);
  return [...fine, ...[15, 30, 45, 90, 180, 360, 720].map((step) => multiples(range, step))];
}

/** The fewest decimals that show every value exactly, or else to a thousandth of the axis's span. */
function linearLabels(values: readonly number[], span: number): string[] {
  const most = Math.max(Math.ceil(3 - Math.log10(span)), 0);
  const exact = (decimals: number): boolean =>
    values.every((value) => Number(value.toFixed(decimals)) === Number(value.toFixed(most)));
  let decimals = 0;
  while (!exact(decimals)) decimals++;
  return values.map((value) => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, ""));
}

function logLabels(values: readonly number[]): string[] {
  const rounded = values.map((value) => Number(value.toPrecision(4)));
  if (rounded.every((value) => value >= 1e-3 && value <= 1e4)) return rounded.map(String);
  return rounded.map((value) => {
    const [mantissa, exponent] = value.toExponential().split("e");
    return `${mantissa === "1" ? "" : `${mantissa}×`}${powerOfTen(Number(exponent))}`;
  });
}

function labelled(axis: Axis, shown: readonly number[]): Tick[] {
  const [min, max] = shownRange(axis);
  const labels = axis.ticks === "log" ? logLabels(shown) : linearLabels(shown, max - min);
  return shown.map((value, i) => ({ value: value * axis.factor, label: labels[i].replace("-", "−") }));
}

/** The most round values, in the stored unit, that number at most `count`. */
export function roundValues(axis: Axis, count: number): number[] {
  return (roundSets(axis).find((set) => set.length <= count) ?? []).map((value) => value * axis.factor);
}

/** How an axis lies on the page. */
export interface Run {
  /** In pixels. */
  readonly length: number;
  readonly horizontal: boolean;
  /** The least mean distance between ticks that does not look crowded, in pixels. */
  readonly spacing: number;
}

/** Ticks whose labels stay clear of each other. */
export function chooseTicks(axis: Axis, { length, horizontal, spacing }: Run): Tick[] {
  const distance = (a: Tick, b: Tick): number => Math.abs(axis.share(a.value) - axis.share(b.value)) * length;
  const reach = ({ label }: Tick): number => (horizontal ? textWidth(label, FONT_SIZE.tick) / 2 + 6 : 8);
  const clear = (a: Tick, b: Tick): boolean => distance(a, b) >= reach(a) + reach(b);
  const weed = (ticks: readonly Tick[]): Tick[] => {
    const kept: Tick[] = [];
    for (const tick of ticks) if (kept.length === 0 || clear(kept[kept.length - 1], tick)) kept.push(tick);
    return kept;
  };
  const marks = axis.marks?.map((value) => value / axis.factor);
  if (marks?.length) return weed(labelled(axis, marks));

  const sets = roundSets(axis).map((set) => labelled(axis, set));
  const fitting = sets.filter((set) => set.length >= 2 && weed(set).length === set.length);
  // Three ticks show the kind of scale, so a short axis is rather crowded than left with two.
  const telling = fitting.filter((set) => set.length >= 3);
  const roomy = telling.find((set) => distance(set[0], set[set.length - 1]) / (set.length - 1) >= spacing);
  return roomy ?? telling.at(-1) ?? fitting.at(-1) ?? weed(sets.findLast((set) => set.length > 0) ?? []);
}

/** The unlabelled ticks of a log axis, in the stored unit. */
export function minorTicks(axis: Axis, length: number): number[] {
  if (axis.ticks !== "log" || axis.marks) return [];
  const range = shownRange(axis);
  const decade = length / (Math.log10(range[1]) - Math.log10(range[0]));
  const mantissas = decade >= 36 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : decade >= 5 ? [1] : [];
  return decades(range, mantissas).map((value) => value * axis.factor);
}

import { type Figure, type FigureAxis, InputError, type Panel } from "@scatterkit/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type RenderOptions, renderSvg } from "../src/index.ts";
import { frameOf, gridFigure, group, lineFigure, pieces, tags, texts } from "./read.ts";

const rising = { x: [1, 2], y: [1, 2] };

const number = fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }), fc.constantFrom(Number.NaN, -1 / 0, 1e-12, 1e9));
const numbers = (length: number) => fc.array(number, { minLength: length, maxLength: length });
const rarely = <T>(value: fc.Arbitrary<T>) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, value);
const axis: fc.Arbitrary<FigureAxis> = fc.record({
  label: fc.constant("a"),
  unit: fc.constantFrom(undefined, "Hz", "deg", "m", "dB"),
  log: rarely(fc.boolean()),
  reverse: fc.boolean(),
  padding: rarely(fc.constantFrom(0, 0.1, 1e9)),
  limits: rarely(
    fc.tuple(fc.option(number, { nil: undefined, freq: 2 }), fc.option(number, { nil: undefined, freq: 2 })),
  ),
});
const style = fc.constantFrom(...(["line", "dashed", "points", "area", "arrow"] as const));
const series = fc
  .nat(5)
  .chain((count) => fc.record({ x: numbers(count), y: numbers(count), style, color: fc.nat(40) }));
const common = { x: axis, y: axis, equalAxes: rarely(fc.boolean()) };
const panel: fc.Arbitrary<Panel> = fc.oneof(
  fc.record({
    ...common,
    type: fc.constantFrom(...(["line", "polar"] as const)),
    series: fc.array(series, { maxLength: 3 }),
    bands: fc.array(fc.record({ from: number, to: number }), { maxLength: 2 }),
  }),
  fc.tuple(fc.nat(4), fc.nat(4)).chain(([columns, rows]) =>
    fc.record({
      ...common,
      type: fc.constantFrom(...(["heatmap", "contour"] as const)),
      color: axis,
      xValues: numbers(columns),
      yValues: numbers(rows),
      values: numbers(columns * rows),
      levels: rarely(numbers(2)),
    }),
  ),
);

test("any numbers give a refusal, or a picture with finite coordinates on the page", () => {
  const check = (one: Panel): void => {
    let svg: string;
    try {
      svg = renderSvg({ panels: [one] }, { scale: 0.25 });
    } catch (error) {
      if (error instanceof InputError && error.problems[0].path[0] === "panels") return;
      throw error;
    }
    expect(svg.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined|\de[+-]\d|(width|height)="-/);
    const [, , width, height] = tags(svg, "svg")[0].viewBox.split(" ").map(Number);
    const outside = pieces(group(svg, "data"))
      .flat()
      .filter(([x, y]) => !(x >= 0 && x <= width && y >= 0 && y <= height));
    expect(outside).toEqual([]);
  };
  fc.assert(fc.property(panel, check), { numRuns: 600 });
});

test("data without a finite value are said to be so", () => {
  const svg = renderSvg(lineFigure({ series: [{ x: [1, 2], y: [Number.NaN, Number.NEGATIVE_INFINITY] }] }));
  expect(texts(svg)).toContain("No finite values");
  expect(texts(renderSvg(gridFigure([1, 2], [1, 2], () => Number.NaN)))).toContain("No finite values");
});

test.each<[Figure, RenderOptions, string]>([
  [
    lineFigure({ y: { label: "TS", log: true }, series: [{ x: [1], y: [-40] }] }),
    {},
    "panels[0].y.log: TS has no value above zero",
  ],
  [lineFigure({ x: { label: "x", limits: [2, 1] } }), {}, "panels[0].x.limits: must rise, but go from 2 to 1; swap"],
  [lineFigure({ x: { label: "x", limits: [0, 1], log: true } }), {}, "must be above zero on a log axis"],
  [lineFigure({ x: { label: "x", limits: [Number.NaN, 1] } }), {}, "must be finite"],
  [lineFigure({ x: { label: "x", padding: -1 } }), {}, "x.padding: must be zero or more"],
  [lineFigure({ x: { label: "x", log: true }, equalAxes: true }), {}, "equalAxes: needs two linear axes"],
  [lineFigure({ series: [{ x: [1, 2], y: [1] }] }), {}, "series[0]: has 2 values of x and 1 of y"],
  [lineFigure({ series: [{ ...rising, color: -1 }] }), {}, "series[0].color: must be a place in the palette"],
  [gridFigure([1, 2], [1], () => 0, { values: [1] }), {}, "values: has 1 numbers"],
  [gridFigure([1], [1], () => 0, { levels: [Number.NaN] }), {}, "levels: must be at most 255 finite numbers"],
  [{ panels: [] }, {}, "from 1 to 100 panels"],
  [lineFigure({}), { width: 1e6 }, "width: must be a number from 100 to 10000"],
  [lineFigure({}), { scale: Number.NaN }, "scale: must be a number from 0.25 to 10"],
  [{ ...lineFigure({}), title: "word ".repeat(999) }, { height: 100 }, "leaves no room"],
  [{ ...lineFigure({}), title: "word\n".repeat(999) }, {}, "over the limit of 10000"],
])("refusal %#", (figure, options, message) => {
  expect(() => renderSvg(figure, options)).toThrow(InputError);
  expect(() => renderSvg(figure, options)).toThrow(message);
});

test("users' text is escaped, and loses the characters that XML forbids", () => {
  const text = '<b a="1">&\u0000\u001b\ud800\uffff😀 -5 x-1';
  const svg = renderSvg({ ...lineFigure({ x: { label: text }, series: [{ ...rising, label: text }] }), title: text });
  const escaped = "&lt;b a=&quot;1&quot;&gt;&amp;😀 −5 x-1";
  expect(texts(svg).filter((line) => line === escaped)).toHaveLength(3);
  expect(tags(svg, "svg")[0]["aria-label"]).toBe(escaped);
});

const stacked: Figure = {
  panels: [
    ...lineFigure({ series: [{ x: [0, 1], y: [-10_000, 0], label: "A" }] }).panels,
    ...lineFigure({ series: [{ ...rising, label: "A" }] }).panels,
    ...gridFigure([1, 2], [1, 2], Math.hypot).panels,
    ...gridFigure([1, 2], [1, 2], Math.hypot, { type: "contour" }).panels,
  ],
};

test("output repeats exactly, and has no ids or style sheets that could clash in a page", () => {
  const svg = renderSvg(stacked);
  expect(renderSvg(stacked)).toBe(svg);
  expect(svg).not.toMatch(/ id=|url\(|<style/);
});

test("stacked frames line up within the size asked for, and equal legends are shown once", () => {
  const svg = renderSvg(stacked, { width: 500, height: 900 });
  const frames = [0, 1, 2, 3].map((index) => frameOf(svg, index));
  expect(tags(svg, "svg")[0]).toMatchObject({ width: "500", height: "900" });
  expect(new Set(frames.map(({ x, width }) => `${x} ${width}`)).size).toBe(1);
  for (const i of [1, 2, 3]) expect(frames[i].y).toBeGreaterThan(frames[i - 1].y + frames[i - 1].height);
  expect(texts(svg).filter((text) => text === "A")).toHaveLength(1);
});

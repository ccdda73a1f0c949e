import type { FigureAxis, Series } from "@scatterkit/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderSvg } from "../src/index.ts";
import { frameOf, group, lineFigure, linspace, pieces, readAxis, tags, texts, tickLabels } from "./read.ts";

const data = (svg: string) => pieces(group(svg, "data"));
const along = (x: FigureAxis, from: number, to: number): string =>
  renderSvg(lineFigure({ x, series: [{ x: [from, to], y: [0, 1] }] }));

test("points land where the tick labels say, on linear, log and reversed axes", () => {
  const axis = fc.record({ label: fc.constant("a"), log: fc.boolean(), reverse: fc.boolean() });
  const values = fc.uniqueArray(fc.integer({ min: 1, max: 90_000 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(axis, axis, values, values, (x, y, xs, ys) => {
      const svg = renderSvg(lineFigure({ x, y, series: [{ x: xs, y: ys }] }));
      data(svg)[0].forEach(([px, py], i) => {
        expect(px).toBeCloseTo(readAxis(svg, "bottom", x.log)(xs[i]), 0);
        expect(py).toBeCloseTo(readAxis(svg, "left", y.log)(ys[i]), 0);
      });
      const [[x0, y0], [x1, y1]] = data(svg)[0];
      expect(x1 > x0).toBe(xs[1] > xs[0] !== x.reverse);
      expect(y1 < y0).toBe(ys[1] > ys[0] !== y.reverse);
    }),
  );
});

test.each<[Partial<FigureAxis>, number, number, string, string]>([
  [{ unit: "Hz" }, 0, 300e3, "a (kHz)", "0 50 100 150 200 250 300"],
  [{ unit: "Hz", keepUnit: true }, 0, 30e3, "a (Hz)", "0 5000 10000 15000 20000 25000 30000"],
  [{ unit: "dB re 1 m^2" }, -60, 0, "a (dB re 1 m²)", "−60 −50 −40 −30 −20 −10 0"],
  [{ unit: "1" }, 0, 0.3, "a", "0.00 0.05 0.10 0.15 0.20 0.25 0.30"],
  [{ unit: "m^2" }, 0, 6e-12, "a (×10⁻¹² m²)", "0 1 2 3 4 5 6"],
  [{}, 0, 6e22, "a (×10²¹)", "0 10 20 30 40 50 60"],
  [{ unit: "deg" }, 0, 360, "a (°)", "0 45 90 135 180 225 270 315 360"],
  [{ unit: "deg" }, -90, 90, "a (°)", "−90 −60 −30 0 30 60 90"],
  [{ unit: "Hz", log: true }, 1e4, 1e6, "a (kHz)", "10 20 50 100 200 500 1000"],
  [{ log: true }, 30, 42, "a", "30 32 34 36 38 40 42"],
  [{ log: true }, 1e-30, 1e10, "a", "10⁻³⁰ 10⁻²⁵ 10⁻²⁰ 10⁻¹⁵ 10⁻¹⁰ 10⁻⁵ 10⁰ 10⁵ 10¹⁰"],
])("an axis %o from %d to %d reads %s", (axis, from, to, title, ticks) => {
  const svg = along({ label: "a", ...axis }, from, to);
  expect(texts(svg)).toContain(title);
  expect(tickLabels(svg, "bottom").join(" ")).toBe(ticks);
});

test("limits are the frame's edges, and a line is cut where it crosses them", () => {
  const series = [
    { x: [-1e200, 1e200], y: [3, 3] },
    { x: [0, 10], y: [0, 10] },
  ];
  const svg = renderSvg(lineFigure({ x: { label: "x", limits: [1, 9] }, y: { label: "y", limits: [2.5, 7] }, series }));
  const [across, up, frame] = [readAxis(svg, "bottom"), readAxis(svg, "left"), frameOf(svg)];
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1));
  expect([across(1), across(9), up(7)]).toEqual(near(frame.x, frame.x + frame.width, frame.y));
  expect(data(svg)).toEqual([
    [near(across(1), up(3)), near(across(9), up(3))],
    [near(across(2.5), up(2.5)), near(across(7), up(7))],
  ]);
});

test("padding is a share of the range, added only at ends that follow the data", () => {
  const svg = along({ label: "x", padding: 0.25, limits: [0, undefined] }, 0, 8);
  const { x, width } = frameOf(svg);
  expect(readAxis(svg, "bottom")(0)).toBeCloseTo(x, 1);
  expect(readAxis(svg, "bottom")(10)).toBeCloseTo(x + width, 1);
});

test("the y axis follows only the data between the limits of x", () => {
  const x = linspace(0, 100, 1001);
  const svg = renderSvg(lineFigure({ x: { label: "x", limits: [10, 20] }, series: [{ x, y: x }] }));
  expect(tickLabels(svg, "left").join(" ")).toBe("10 12 14 16 18 20");
});

test("a million points become a small file that keeps a null and a peak one point wide", () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i / 1e3);
  const y = x.map((value) => Math.sin(value * 777));
  [y[123_456], y[123_460]] = [-90, 30];
  const svg = renderSvg(lineFigure({ series: [{ x, y }] }));
  const heights = data(svg)[0].map((point) => point[1]);
  expect(svg.length).toBeLessThan(100_000);
  expect(Math.max(...heights)).toBeCloseTo(readAxis(svg, "left")(-90), 1);
  expect(Math.min(...heights)).toBeCloseTo(readAxis(svg, "left")(30), 1);
});

test("NaN and infinities break a curve, and a lone point becomes a marker", () => {
  const y = [1, 2, Number.NaN, 3, Number.NEGATIVE_INFINITY, 4, 5];
  const svg = renderSvg(lineFigure({ series: [{ x: linspace(0, 6, 7), y }] }));
  expect(data(svg).map((piece) => piece.length)).toEqual([2, 2, 1]);
  expect(Number(tags(group(svg, "data"), "path")[1]["stroke-width"])).toBeGreaterThan(5);
});

test("a curve that only grazes a limit gets no marker there", () => {
  const svg = renderSvg(lineFigure({ y: { label: "y", limits: [1, 2] }, series: [{ x: [0, 1, 2], y: [0, 1, 0] }] }));
  expect(tags(group(svg, "data"), "path").map((tag) => tag["stroke-width"])).toEqual(["1.5"]);
});

test("equal axes keep a shape's proportions, with one prefix and a page that fits it", () => {
  const draw = (length: number, height: number): string => {
    const series: Series[] = [{ style: "area", x: [0, length, length, 0], y: [0, 0, height, height] }];
    return renderSvg(
      lineFigure({ x: { label: "x", unit: "m" }, y: { label: "y", unit: "m" }, series, equalAxes: true }),
    );
  };
  const [slim, square] = [draw(0.04, 0.001), draw(0.04, 0.04)];
  const [a, b, c] = data(slim)[0];
  expect((b[0] - a[0]) / (b[1] - c[1])).toBeCloseTo(40, 1);
  expect(texts(slim)).toEqual(expect.arrayContaining(["x (mm)", "y (mm)"]));
  expect(Number(tags(slim, "svg")[0].height)).toBeLessThan(220);
  expect(frameOf(square).width).toBeCloseTo(frameOf(square).height, 1);
  expect(frameOf(square).width / Number(tags(square, "svg")[0].width)).toBeGreaterThan(0.75);
});

test("an arrow's tip is on its last point", () => {
  const svg = renderSvg(lineFigure({ series: [{ style: "arrow", x: [0, 50, 4], y: [0, 50, 2] }] }));
  const [, [tip]] = data(svg);
  expect(tip[0]).toBeCloseTo(readAxis(svg, "bottom")(4), 1);
  expect(tip[1]).toBeCloseTo(readAxis(svg, "left")(2), 1);
});

test("bands cover their stretch, stay visible when thin, and share a legend entry", () => {
  const bands = [20, 50, 200].map((from, i) => ({ from, to: from + (i === 1 ? 1e-6 : 10), label: "Avoid" }));
  const svg = renderSvg(lineFigure({ series: [{ x: [0, 100], y: [0, 1] }], bands }));
  const across = readAxis(svg, "bottom");
  const shaded = tags(svg, "rect").filter((tag) => tag["fill-opacity"] && Number(tag.height) > 100);
  expect(shaded).toHaveLength(2);
  expect(Number(shaded[0].x)).toBeCloseTo(across(20), 1);
  expect(Number(shaded[0].width)).toBeCloseTo(across(30) - across(20), 1);
  expect(Number(shaded[1].width)).toBeGreaterThan(1);
  expect(texts(group(svg, "legend"))).toEqual(["Avoid"]);
});

test("twenty series all look different, unless given the same colour", () => {
  const series: Series[] = Array.from({ length: 20 }, (_, i) => ({ x: [0, 1], y: [i, i] }));
  const svg = renderSvg(lineFigure({ series: [...series, { ...series[0], color: 9 }] }));
  const looks = tags(group(svg, "data"), "path").map((tag) => `${tag.stroke} ${tag["stroke-dasharray"]}`);
  expect(new Set(looks).size).toBe(20);
  expect(looks[20]).toBe(looks[9]);
});

import type { Figure } from "@scatterkit/kernel";
import { interpolateViridis } from "d3-scale-chromatic";
import { expect, test } from "vitest";
import { renderPng, renderSvg } from "../src/index.ts";
import { decodePng, frameOf, gridFigure, group, linspace, pieces, readAxis, tags, tickLabels } from "./read.ts";

const [LOWEST, HIGHEST, WHITE] = ["#440154", "#fde725", "#ffffff"];
const unit = { label: "z", limits: [0, 1] } as const;

/** The colour of the PNG at the place that the tick labels give to (x, y). */
async function colorReader(figure: Figure, logX = false): Promise<(x: number, y: number) => string> {
  const svg = renderSvg(figure, { scale: 1 });
  const bitmap = decodePng(await renderPng(figure, { scale: 1 }));
  const [across, up] = [readAxis(svg, "bottom", logX), readAxis(svg, "left")];
  return (x, y) => bitmap.color(across(x), up(y));
}

/** The greatest difference in any channel. */
function difference(a: string, b: string): number {
  const [first, second] = [a, b].map((color) => Buffer.from(color.slice(1), "hex"));
  return Math.max(...[0, 1, 2].map((i) => Math.abs(first[i] - second[i])));
}

test.each([
  ["even", [1, 2, 3, 4], [10, 20, 30], {}],
  ["uneven and out of order", [8, 1, 2, 4], [40, 15, 10], {}],
  ["log and reversed", [1, 10, 100, 1000], [10, 20, 30], { log: true, reverse: true }],
])("each cell of a heat map has its value's colour: %s", async (_, xs, ys, axis: { log?: boolean }) => {
  const value = (x: number, y: number): number => (xs.indexOf(x) + 4 * ys.indexOf(y)) / 11;
  const colorAt = await colorReader(gridFigure(xs, ys, value, { x: { label: "x", ...axis } }), axis.log);
  for (const x of xs)
    for (const y of ys) expect(difference(colorAt(x, y), interpolateViridis(value(x, y)))).toBeLessThan(4);
});

test("cells meet sharply halfway between their centres, and limits beyond them leave a blank", async () => {
  const figure = gridFigure([0, 2, 8], [0, 1], (x) => (x === 8 ? 1 : 0), { x: { label: "x", limits: [3, 14] } });
  const colorAt = await colorReader(figure);
  expect([3.1, 4.95, 5.05, 10.9, 11.1].map((x) => colorAt(x, 0))).toEqual([LOWEST, LOWEST, HIGHEST, HIGHEST, WHITE]);
  const even = await colorReader(gridFigure(linspace(0, 99, 100), [0, 1], (x) => x % 2));
  expect([40.3, 40.7].map((x) => even(x, 0))).toEqual([LOWEST, HIGHEST]);
});

test.each(["heatmap", "contour"] as const)("%s: NaN is blank, and outliers take the end colours", async (type) => {
  const stripes = [Number.NEGATIVE_INFINITY, -5, Number.NaN, 5, Number.POSITIVE_INFINITY];
  const value = (x: number): number => stripes[Math.floor(x / 3)];
  const colorAt = await colorReader(gridFigure(linspace(0, 14, 15), [0, 1], value, { type, color: unit }));
  expect([1, 4, 7, 10, 13].map((x) => colorAt(x, 0.4))).toEqual([LOWEST, LOWEST, WHITE, HIGHEST, HIGHEST]);
});

test("the colour bar's ticks agree with the cells, on a log scale too", async () => {
  const figure = gridFigure([0, 1, 2], [0, 1], (x) => [1e-9, 3e-7, 1e-3][x], { color: { label: "z", log: true } });
  const [svg, bitmap] = [renderSvg(figure), decodePng(await renderPng(figure, { scale: 1 }))];
  const bar = tags(svg, "rect").filter((tag) => tag.class === "color-bar")[0];
  const onBar = bitmap.color(Number(bar.x) + 7, readAxis(svg, "right", true)(3e-7));
  expect(difference(onBar, bitmap.color(readAxis(svg, "bottom")(1), frameOf(svg).y + 20))).toBeLessThan(4);
  expect(difference(onBar, interpolateViridis(Math.log10(300) / 6))).toBeLessThan(4);
});

test("cells finer than pixels are averaged, not picked", async () => {
  const colorAt = await colorReader(gridFigure(linspace(0, 59_999, 60_000), [0, 1], (x) => x % 2));
  for (const x of [1000, 23_456, 50_001]) expect(difference(colorAt(x, 0), interpolateViridis(0.5))).toBeLessThan(4);
});

test.each(["heatmap", "contour"] as const)("%s: a single-valued axis is filled, and marked once", async (type) => {
  const figure = gridFigure([0, 1], [38.5], () => 1, { type, color: unit });
  const [svg, bitmap] = [renderSvg(figure), decodePng(await renderPng(figure, { scale: 1 }))];
  const { x, y, height } = frameOf(svg);
  expect(tickLabels(svg, "left")).toEqual(["38.5"]);
  expect([y + 3, y + height - 3].map((row) => bitmap.color(x + 50, row))).toEqual([HIGHEST, HIGHEST]);
});

test.each([
  ["an even grid", linspace(-1, 1, 81)],
  ["an uneven, falling grid", linspace(1, -1, 81).map((t) => Math.sinh(t) / Math.sinh(1))],
  ["a grid finer than the pixels", linspace(-1, 1, 601)],
])("the contours of a cone are circles on %s", (_, nodes) => {
  const levels = [0.75, 0.25, 0.5];
  const cone = (x: number, y: number): number => -Math.hypot(x - 0.1, y + 0.2);
  const panel = { type: "contour", levels: levels.map((level) => -level), equalAxes: true } as const;
  const svg = renderSvg(gridFigure(nodes, nodes, cone, panel));
  const [across, up] = [readAxis(svg, "bottom"), readAxis(svg, "left")];
  const [, ...circles] = pieces(group(svg, "data"));
  expect(circles).toHaveLength(3);
  circles.forEach((circle, i) => {
    const radii = circle.map(([x, y]) => Math.hypot(x - across(0.1), y - up(-0.2)) / (across(1) - across(0)));
    expect(Math.max(...radii.map((radius) => Math.abs(radius - [0.75, 0.5, 0.25][i])))).toBeLessThan(0.002);
  });
  expect(tickLabels(svg, "right")).toEqual(["−0.75", "−0.50", "−0.25"]);
});

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-wasm";
import { type Figure, InputError } from "@scatterkit/kernel";
import { expect, test } from "vitest";
import { type RenderOptions, renderPng, renderSvg } from "../src/index.ts";
import { decodePng, frameOf, gridFigure, lineFigure, linspace, readAxis, tags } from "./read.ts";

const onePoint = lineFigure({ series: [{ x: [38], y: [-42] }] });

test("concurrent first calls give the same picture, at twice the size by default", async () => {
  const [first, second] = await Promise.all([1, 2].map(() => renderPng(onePoint, { width: 300, height: 200 })));
  expect(Buffer.compare(first, second)).toBe(0);
  expect(decodePng(first)).toMatchObject({ width: 600, height: 400 });
});

test("a lone point and the title are really drawn, on white", async () => {
  const figure = { ...onePoint, title: "█████" };
  const [svg, bitmap] = [renderSvg(figure), decodePng(await renderPng(figure, { scale: 1 }))];
  const [title] = tags(svg, "text");
  expect(bitmap.color(readAxis(svg, "bottom")(38), readAxis(svg, "left")(-42))).toBe("#0072b2");
  expect(bitmap.color(Number(title.x), Number(title.y) - 5)).toBe("#1a1a1a");
  expect(bitmap.color(0, 0)).toBe("#ffffff");
});

test("too many pixels are refused", async () => {
  const refusal = renderPng(onePoint, { width: 5000, height: 5000 });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow("scale: gives 10000 by 10000 pixels");
});

const font = readFileSync(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));

interface Ink {
  readonly text: string;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The outline of each line of text, measured by resvg from the font itself. */
function measureTexts(svg: string): Ink[] {
  const head = '<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="3000">';
  return [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) => {
    const box = new Resvg(`${head}${text}</svg>`, { font: { fontBuffers: [font] } }).getBBox();
    if (box === undefined) throw new Error(`no ink in ${text}`);
    return { text, left: box.x, top: box.y, right: box.x + box.width, bottom: box.y + box.height };
  });
}

function overlap(a: Ink, b: Ink): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

const long = "Wolfram carbide (WC, 6% cobalt) MMMM @ Ålesund, σ = −1.5 × 10⁻³, Жёлтое море, with a long tail of words";
const wordy = { label: "Differential backscattering cross-section of the whole animal", unit: "m^2" };
const series = linspace(1, 20, 20).map((i) => ({
  label: i === 3 ? long : `case ${i}`,
  x: [0, 360],
  y: [-i * 9999, 1],
}));
const crowded: Figure = {
  title: long,
  subtitle: "W".repeat(150),
  panels: [
    { type: "line", title: long, x: wordy, y: wordy, series },
    ...gridFigure([1000.001, 1000.002], [-1, 1], Math.hypot, { color: wordy, type: "contour" }).panels,
    { type: "polar", x: wordy, y: wordy, series: series.slice(0, 2) },
  ],
};

test.each<RenderOptions>([{}, { width: 340 }, { width: 500, height: 700 }])(
  "no text is cut, or overlaps other text or a frame: %o",
  async (options) => {
    await renderPng(onePoint, { scale: 0.25 }); // starts resvg
    const svg = renderSvg(crowded, options);
    const [, , width, height] = tags(svg, "svg")[0].viewBox.split(" ").map(Number);
    const inks = measureTexts(svg);
    const frames = [frameOf(svg, 0), frameOf(svg, 1)].map(
      (box): Ink => ({ text: "frame", left: box.x, top: box.y, right: box.x + box.width, bottom: box.y + box.height }),
    );
    expect(inks.length).toBeGreaterThan(50);
    expect(inks.filter((ink) => ink.left < 0 || ink.top < 0 || ink.right > width || ink.bottom > height)).toEqual([]);
    const clashes = inks.flatMap((a, i) =>
      [...inks.slice(i + 1), ...frames].filter((b) => overlap(a, b)).map((b) => [a, b]),
    );
    expect(clashes).toEqual([]);
  },
);

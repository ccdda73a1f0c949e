import type { Series } from "@scatterkit/kernel";
import { expect, test } from "vitest";
import { renderSvg } from "../src/index.ts";
import { group, linspace, type Point, pieces, readAxis, tags, texts } from "./read.ts";

/** Draws levels from -60 to 0 dB, and reads each piece of the curve back as [angle, level]. */
function draw(series: Series): { svg: string; curve: Point[][] } {
  const y = { label: "Level", unit: "dB", limits: [-60, 0] } as const;
  const svg = renderSvg({ panels: [{ type: "polar", x: { label: "Angle" }, y, series: [series] }] });
  const scale = readAxis(svg, "left");
  const radius = scale(-60) - scale(0);
  const rim = tags(svg, "path").filter((tag) => tag.class === "rim")[0];
  const centre = [Number.parseFloat(rim.d.slice(1)) - radius, scale(-60)];
  const read = ([px, py]: Point): Point => {
    const [dx, dy] = [px - centre[0], centre[1] - py];
    const level = Math.round((60 * Math.hypot(dx, dy)) / radius) - 60;
    return [level === -60 ? 0 : (Math.round((Math.atan2(dy, dx) * 180) / Math.PI) + 360) % 360, level];
  };
  return { svg, curve: pieces(group(svg, "data")).map((piece) => piece.map(read)) };
}

test("angles run anticlockwise from the right, and radii agree with the scale", () => {
  const { curve } = draw({ x: [10, 100, 200, -45], y: [-10, -20, -30, 0], style: "points" });
  expect(curve.flat(2)).toEqual([10, -10, 100, -20, 200, -30, 315, 0]);
});

test("values below the lower limit lie at the centre, and those above the upper are cut at the rim", () => {
  const { curve } = draw({ x: [10, 20, 30, 40, 50, 60], y: [-100, Number.NEGATIVE_INFINITY, -10, 10, -10, -20] });
  expect(curve.map((piece) => piece.flat())).toEqual([
    [0, -60, 0, -60, 30, -10, 35, 0],
    [45, 0, 50, -10, 60, -20],
  ]);
});

test("a pattern that stops one step short of the full turn is closed", () => {
  const x = linspace(0, 350, 36);
  const [ring] = draw({ x, y: x.map(() => -10) }).curve;
  expect(ring).toHaveLength(37);
  expect(ring[36]).toEqual(ring[0]);
});

test("a pattern from 0 to 180 degrees gets half a disc", () => {
  const [half, whole] = [180, 360].map((end) => draw({ x: [0, end], y: [-10, -10] }).svg);
  expect(texts(whole)).toContain("270°");
  expect(texts(half)).toContain("180°");
  expect(texts(half)).not.toContain("270°");
});

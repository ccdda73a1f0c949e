// Reads pictures as a person would: by their tick labels and pixels, knowing nothing of the scales behind them.
import { inflateSync } from "node:zlib";
import type { Figure, GridPanel, LinePanel } from "@scatterkit/kernel";

export type Point = [number, number];
export type Tag = Record<string, string>;

export function linspace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

export function lineFigure(panel: Partial<LinePanel>): Figure {
  return { panels: [{ type: "line", x: { label: "x" }, y: { label: "y" }, series: [], ...panel }] };
}

export function gridFigure(
  xValues: number[],
  yValues: number[],
  value: (x: number, y: number) => number,
  panel: Partial<GridPanel> = {},
): Figure {
  const values = yValues.flatMap((y) => xValues.map((x) => value(x, y)));
  const axes = { x: { label: "x" }, y: { label: "y" }, color: { label: "z" } };
  return { panels: [{ type: "heatmap", ...axes, xValues, yValues, values, ...panel }] };
}

/** The attributes of each element called `name`, with its text under `text`. */
export function tags(svg: string, name: string): Tag[] {
  return [...svg.matchAll(new RegExp(`<${name} ([^>]*)>([^<]*)`, "g"))].map(([, attributes, text]) => ({
    ...Object.fromEntries([...attributes.matchAll(/([\w:-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value])),
    text,
  }));
}

export function texts(svg: string): string[] {
  return tags(svg, "text").map(({ text }) => text);
}

/** The content of the first group of a class. */
export function group(svg: string, name: string): string {
  return new RegExp(`<g class="${name}">(.*?)</g>`, "s").exec(svg)?.[1] ?? "";
}

/** The points of each piece of each path. */
export function pieces(markup: string): Point[][] {
  const points = (piece: string): Point[] =>
    [...piece.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  return tags(markup, "path").flatMap(({ d }) => d.split("M").slice(1).map(points));
}

export function frameOf(svg: string, index = 0): { x: number; y: number; width: number; height: number } {
  const { x, y, width, height } = tags(svg, "rect").filter((tag) => tag.class === "frame")[index];
  return { x: Number(x), y: Number(y), width: Number(width), height: Number(height) };
}

/** Reads `−2.5`, `10⁻³` or `2×10⁶`. */
function parseLabel(label: string): number {
  const power = (_: string, mantissa: string | undefined, exponent: string): string =>
    `${mantissa ?? 1}e${exponent.normalize("NFKC")}`;
  return Number(label.replace(/^(?:(\d)×)?10([⁻⁰¹²³⁴-⁹]+)$/, power).replace("−", "-"));
}

type Side = "bottom" | "left" | "right";

export function tickLabels(svg: string, side: Side): string[] {
  return texts(group(svg, `axis-${side}`)).filter((text) => !Number.isNaN(parseLabel(text)));
}

/** The pixel at which an axis's first and last labelled ticks say that a value lies. */
export function readAxis(svg: string, side: Side, log = false): (value: number) => number {
  const warp = (value: number): number => (log ? Math.log(value) : value);
  const values = tickLabels(svg, side).map(parseLabel).map(warp);
  const marks = pieces(group(svg, `axis-${side}`)).slice(-values.length);
  const places = marks.map(([[x, y]]) => (side === "bottom" ? x : y));
  const last = values.length - 1;
  return (value) => places[0] + ((warp(value) - values[0]) / (values[last] - values[0])) * (places[last] - places[0]);
}

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** As `#rrggbb`. */
  color(x: number, y: number): string;
}

/** Decodes an RGBA PNG of eight bits a channel. */
export function decodePng(png: Uint8Array): Bitmap {
  const file = Buffer.from(png);
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const parts: Buffer[] = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const data = file.subarray(at + 8, at + 8 + file.readUInt32BE(at));
    if (file.toString("latin1", at + 4, at + 8) === "IDAT") parts.push(data);
  }
  const bytes = inflateSync(Buffer.concat(parts));
  const stride = 4 * width + 1;
  for (let row = 0; row < height; row++) {
    const filter = bytes[row * stride];
    for (let i = 1; i < stride && filter > 0; i++) {
      const at = row * stride + i;
      const left = i > 4 ? bytes[at - 4] : 0;
      const above = row > 0 ? bytes[at - stride] : 0;
      const corner = i > 4 && row > 0 ? bytes[at - stride - 4] : 0;
      const miss = (value: number): number => Math.abs(left + above - corner - value);
      const paeth = [left, above, corner].reduce((best, value) => (miss(value) < miss(best) ? value : best));
      bytes[at] += [0, left, above, (left + above) >> 1, paeth][filter];
    }
  }
  const color = (x: number, y: number): string => {
    const at = Math.floor(y) * stride + 1 + 4 * Math.floor(x);
    return `#${bytes.toString("hex", at, at + 3)}`;
  };
  return { width, height, color };
}

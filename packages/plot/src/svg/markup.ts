/** [x, y] in CSS pixels, with y downwards. */
export type Point = readonly [number, number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, from its top left corner. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** Those that are `undefined` are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A hundredth of a pixel is finer than any print. */
function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** `content` is markup: escape text first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? round(value) : escapeXml(value)}"`;
  }
  return content === undefined ? `<${tag}/>\n` : `<${tag}>${content}</${name}>\n`;
}

/** Path data for straight lines through the points. */
export function polyline(points: readonly Point[]): string {
  return points.length === 0 ? "" : `M${points.map(([x, y]) => `${round(x)},${round(y)}`).join(" ")}`;
}

export function polygon(points: readonly Point[]): string {
  return points.length < 3 ? "" : `${polyline(points)}Z`;
}

export function segment(x0: number, y0: number, x1: number, y1: number): string {
  return polyline([
    [x0, y0],
    [x1, y1],
  ]);
}

/** One element for all the pieces of path data, or nothing if they are empty. */
export function path(pieces: readonly string[], attributes: Attributes): string {
  const d = pieces.join("");
  return d === "" ? "" : element("path", { ...attributes, d });
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

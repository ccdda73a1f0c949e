// Draws a series whose points are already on the page.
import { type Attributes, type Point, path, polygon, polyline } from "../svg/markup.ts";
import type { Pen } from "../theme.ts";

/** What a panel does for the series in it. All in pixels, and cut to the panel. */
export interface Trace {
  /** The pieces of the curve; `closed` joins the ends of each unbroken run. */
  lines(closed: boolean): Point[][];
  /** Each unbroken run as a polygon. */
  fills(): Point[][];
  points(): Point[];
}

const LINE_WIDTH = 1.5;
const ARROW_HEAD = 11;

/** For each round through the colours after the first, the corners of a marker of unit radius. */
const MARKERS: readonly (readonly Point[])[] = [
  [0.5, 1.5, 2.5, 3.5].map((quarter) => corner(quarter / 4, 1.25)),
  [0, 1, 2].map((third) => corner(third / 3, 1.45)),
  [0, 1, 2, 3].map((quarter) => corner(quarter / 4, 1.3)),
];

function corner(turns: number, radius: number): Point {
  return [radius * Math.sin(2 * Math.PI * turns), -radius * Math.cos(2 * Math.PI * turns)];
}

function drawMarkers(points: readonly Point[], { color, round }: Pen): string {
  const radius = points.length > 1000 ? 1.25 : points.length > 100 ? 2.25 : 3.25;
  if (round === 0) {
    // A very short line with round caps is the briefest way to write a disc.
    const discs = points.map((point) => `${polyline([point])}h.01`);
    return path(discs, { stroke: color, "stroke-width": 2 * radius, "stroke-linecap": "round" });
  }
  const shape = ([x, y]: Point): Point[] => MARKERS[round - 1].map(([dx, dy]) => [x + radius * dx, y + radius * dy]);
  return path(points.map(shape).map(polygon), { fill: color });
}

function stroke({ color, dash }: Pen): Attributes {
  return { stroke: color, "stroke-width": LINE_WIDTH, "stroke-linejoin": "round", "stroke-dasharray": dash };
}

/** A piece too short to see as a line, such as a lone point between gaps, becomes a marker. */
function drawLines(lines: readonly Point[][], pen: Pen): string {
  const isSpeck = (line: readonly Point[]): boolean =>
    line.every(([x, y]) => Math.abs(x - line[0][0]) < 0.5 && Math.abs(y - line[0][1]) < 0.5);
  const specks = lines.filter(isSpeck).map((line) => line[0]);
  return path(lines.filter((line) => !isSpeck(line)).map(polyline), stroke(pen)) + drawMarkers(specks, pen);
}

function drawArrow(tail: Point, tip: Point, pen: Pen): string {
  const length = Math.hypot(tip[0] - tail[0], tip[1] - tail[1]);
  if (length < 1) return drawMarkers([tip], pen);
  const size = Math.min(ARROW_HEAD, length);
  const [dx, dy] = [0, 1].map((axis) => ((tip[axis] - tail[axis]) / length) * size);
  const behind = (back: number, aside: number): Point => [
    tip[0] - back * dx - aside * dy,
    tip[1] - back * dy + aside * dx,
  ];
  // The shaft stops inside the head, or it would blunt the tip.
  const shaft = path([polyline([tail, behind(0.8, 0)])], stroke(pen));
  return shaft + path([polygon([tip, behind(1, 0.36), behind(1, -0.36)])], { fill: pen.color });
}

export function drawTrace(trace: Trace, pen: Pen): string {
  if (pen.style === "points") return drawMarkers(trace.points(), pen);
  if (pen.style === "area") {
    const fill = path(trace.fills().map(polygon), { fill: pen.color, "fill-opacity": 0.18 });
    return fill + drawLines(trace.lines(true), pen);
  }
  const lines = trace.lines(false);
  if (pen.style !== "arrow" || lines.length === 0) return drawLines(lines, pen);
  return drawArrow(lines[0][0], lines[0][lines[0].length - 1], pen);
}

// Filled contours: the region above each level is painted over that of the level below.
import { contours } from "d3-contour";
import { interpolateViridis } from "d3-scale-chromatic";
import { clipPolygon, edgesOf } from "../svg/clip.ts";
import { type Box, clamp, element, type Point, path, polygon } from "../svg/markup.ts";
import { average, type Cells, type Grid, type Span } from "./cells.ts";

/** Cells closer than this many pixels are merged: finer contours would be all line and no colour. */
const FINEST = 2;
const OUTLINE = { stroke: "#000000", "stroke-opacity": 0.55, "stroke-width": 0.6, "stroke-linejoin": "round" };

/** The points along one side between which contours are interpolated. */
interface Nodes {
  readonly spans: Span[];
  /** In pixels from the frame's left or top. */
  readonly places: number[];
}

function findNodes({ centres }: Cells, length: number): Nodes {
  const only: Span = [0, 1];
  if (centres.length === 1) return { spans: [only, only], places: [0, length] };
  // The nearest cell beyond each end of the frame still shapes the contours inside.
  const first = Math.max(
    centres.findLastIndex((centre) => centre <= 0),
    0,
  );
  const beyond = centres.findIndex((centre) => centre >= 1);
  const last = beyond < 0 ? centres.length - 1 : beyond;
  const nodes: Nodes = { spans: [], places: [] };
  for (let start = first, end = first + 1; start <= last; start = end++) {
    // The two outermost cells stay on their own, so that the contours reach the frame.
    while (start > first && end < last && (centres[end] - centres[start]) * length < FINEST) end++;
    nodes.spans.push([start, end]);
    nodes.places.push(((centres[start] + centres[end - 1]) / 2) * length);
  }
  return nodes;
}

/** d3-contour puts node i at i + 0.5, and closes its rings half a step outside the outermost nodes. */
function locate({ places }: Nodes, coordinate: number): number {
  const index = clamp(coordinate - 0.5, 0, places.length - 1);
  const below = Math.floor(index);
  return index === below ? places[below] : places[below] + (index - below) * (places[below + 1] - places[below]);
}

/** Bands are evenly spread over the colours, so that close levels still differ. */
function bandColor(band: number, levels: readonly number[]): string {
  return interpolateViridis(levels.length === 0 ? 0.5 : band / levels.length);
}

/** `levels` are rising places on the colour scale, between 0 and 1. */
export function drawContours(grid: Grid, levels: readonly number[], frame: Box): string {
  const [columns, rows] = [findNodes(grid.columns, frame.width), findNodes(grid.rows, frame.height)];
  // Single precision hides the rounding of the means, which would speckle a plateau that lies exactly at a level.
  const shares = Array.from(average(grid, columns.spans, rows.spans), Math.fround);
  const tracer = contours().size([columns.spans.length, rows.spans.length]);
  const edges = edgesOf(frame);
  const onPage = ([x, y]: number[]): Point => [frame.x + locate(columns, x), frame.y + locate(rows, y)];
  // The lowest band is the region of all values, which leaves NaN blank.
  const bands = [-1e9, ...levels].map((level, band) => {
    const rings = tracer.contour(shares, Math.fround(level)).coordinates.flat();
    const outlines = rings.map((ring) => polygon(clipPolygon(ring.map(onPage), edges)));
    return path(outlines, { fill: bandColor(band, levels), "fill-rule": "evenodd", ...(band > 0 && OUTLINE) });
  });
  return bands.join("");
}

/** The colours between the levels, for the colour bar. */
export function drawBands(levels: readonly number[], box: Box): string {
  const bands = [0, ...levels].map((level, band) =>
    element("rect", { ...box, height: (1 - level) * box.height, fill: bandColor(band, levels), ...OUTLINE }),
  );
  return bands.join("");
}

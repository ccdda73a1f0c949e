// The rectangular frame of line and grid panels, with its two rulers.
import type { Axes } from "../axis/axis.ts";
import { makeRuler, type Ruler } from "../axis/ruler.ts";
import { type Box, element, path, type Size, segment } from "../svg/markup.ts";
import { GRID_INK, INK } from "../theme.ts";
import type { Margins, Placement } from "./plot.ts";

function rulers({ x, y, aspect }: Axes, { width, height }: Size): [Ruler, Ruler] {
  // Equal axes get equal steps, as far as their labels allow.
  const spacing = aspect === undefined ? undefined : 44;
  return [makeRuler(x, "bottom", width, spacing), makeRuler(y, "left", height, spacing)];
}

export function frameMargins(axes: Axes, size: Size): Margins {
  const [x, y] = rulers(axes, size);
  return {
    left: Math.max(y.depth, x.overhang),
    right: x.overhang,
    top: y.overhang,
    bottom: Math.max(x.depth, y.overhang),
  };
}

export function drawGridLines(axes: Axes, frame: Box): string {
  const { x, y, width, height } = frame;
  const [across, up] = rulers(axes, frame);
  const lines = [
    ...across.shares.map((share) => segment(x + share * width, y, x + share * width, y + height)),
    ...up.shares.map((share) => segment(x, y + (1 - share) * height, x + width, y + (1 - share) * height)),
  ];
  return path(lines, { stroke: GRID_INK, "stroke-width": 0.8 });
}

export function drawFrame(axes: Axes, { frame, margins }: Placement): string {
  const [x, y] = rulers(axes, frame);
  return element("rect", { class: "frame", ...frame, stroke: INK }) + x.draw(frame) + y.draw(frame, margins.left);
}

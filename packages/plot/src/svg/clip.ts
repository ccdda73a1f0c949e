// Shapes are cut here and not by <clipPath>. The SVG then needs no ids, holds nothing outside the frame, and stays
// right in viewers that cannot draw a line to a point a billion pixels away.
import type { Box, Point } from "./markup.ts";

/** The half-plane in which `sign * (point[axis] - at)` is not negative. */
export interface Edge {
  readonly axis: 0 | 1;
  readonly at: number;
  readonly sign: 1 | -1;
}

/** In pixels. Keeps data that lie on a limit, give or take rounding. */
export const SLACK = 1e-3;

export function edgesOf({ x, y, width, height }: Box): Edge[] {
  return [
    { axis: 0, at: x - SLACK, sign: 1 },
    { axis: 0, at: x + width + SLACK, sign: -1 },
    { axis: 1, at: y - SLACK, sign: 1 },
    { axis: 1, at: y + height + SLACK, sign: -1 },
  ];
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box.x - SLACK && x <= box.x + box.width + SLACK && y >= box.y - SLACK && y <= box.y + box.height + SLACK;
}

function inside(point: Point, { axis, at, sign }: Edge): boolean {
  return sign * (point[axis] - at) >= 0;
}

function crossing(a: Point, b: Point, { axis, at }: Edge): Point {
  // Start from the nearer end: the other may be so far away that its digits say nothing about the frame.
  const [near, far] = Math.abs(a[axis] - at) < Math.abs(b[axis] - at) ? [a, b] : [b, a];
  const other = near[1 - axis] + ((at - near[axis]) / (far[axis] - near[axis])) * (far[1 - axis] - near[1 - axis]);
  return axis === 0 ? [at, other] : [other, at];
}

/** The pieces of an open line that lie within one edge. */
function cut(line: readonly Point[], edge: Edge): Point[][] {
  const pieces: Point[][] = [[]];
  line.forEach((point, i) => {
    const within = inside(point, edge);
    if (i > 0 && within !== inside(line[i - 1], edge)) {
      if (within) pieces.push([]);
      pieces[pieces.length - 1].push(crossing(line[i - 1], point, edge));
    }
    if (within) pieces[pieces.length - 1].push(point);
  });
  return pieces.filter((piece) => piece.length > 0);
}

export function clipLines(lines: Point[][], edges: readonly Edge[]): Point[][] {
  return edges.reduce((pieces, edge) => pieces.flatMap((piece) => cut(piece, edge)), lines);
}

/** Sutherland and Hodgman's method: the pieces of the outline are joined along each edge in turn. */
export function clipPolygon(corners: Point[], edges: readonly Edge[]): Point[] {
  let ring = corners;
  for (const edge of edges) {
    if (!ring.every((point) => inside(point, edge))) ring = cut([...ring, ring[0]], edge).flat();
  }
  return ring;
}

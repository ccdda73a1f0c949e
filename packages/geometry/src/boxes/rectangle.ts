import type { Matrix3, Vector } from "../types.ts";
import { cross, dot, mix } from "../vector.ts";
import { perpendicular } from "./samples.ts";
import { HEIGHT_ERROR } from "./surface.ts";

type Point = readonly [x: number, y: number];

/** Andrew's monotone chain, anticlockwise. */
function outline(points: Point[]): Point[] {
  const chain = (sorted: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of sorted) {
      while (kept.length >= 2) {
        const [a, b] = [kept[kept.length - 2], kept[kept.length - 1]];
        if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
        kept.pop();
      }
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(points), ...chain(points.toReversed())];
}

/** The direction of the edge along which the rectangle of least area lies: rotating calipers (Toussaint 1983). */
function bestEdge(ring: readonly Point[]): Point {
  const at = (i: number): Point => ring[i % ring.length];
  let [best, bestArea]: [Point, number] = [[1, 0], Infinity];
  // The vertices furthest ahead, across and behind. They only ever move on.
  const touches = [0, 0, 0];
  for (const [edge, from] of ring.entries()) {
    const length = Math.hypot(at(edge + 1)[0] - from[0], at(edge + 1)[1] - from[1]);
    const [x, y] = [(at(edge + 1)[0] - from[0]) / length, (at(edge + 1)[1] - from[1]) / length];
    const ways: Point[] = [
      [x, y],
      [-y, x],
      [-x, -y],
    ];
    const [ahead, across, behind] = ways.map(([u, v], side) => {
      const reach = (i: number): number => u * (at(i)[0] - from[0]) + v * (at(i)[1] - from[1]);
      let touch = Math.max(touches[side], side === 0 ? edge : touches[side - 1]);
      while (touch < edge + ring.length && reach(touch + 1) >= reach(touch)) touch++;
      touches[side] = touch;
      return reach(touch);
    });
    const area = (ahead + behind) * across;
    if (area < bestArea * (1 - 1e-12)) [best, bestArea] = [[x, y], area];
  }
  return best;
}

/** The axes, as rows, of the least box that has the unit vector `normal` as its third. Points are in a hull's units. */
export function leastRectangle(points: readonly Vector[], normal: Vector): Matrix3 {
  const u = perpendicular(normal);
  const v = cross(normal, u);
  const ring = outline(points.map((point) => [dot(point, u), dot(point, v)]));
  // Points that project to one place but for rounding make edges of no real direction, which would jam the calipers.
  const isApart = ([x, y]: Point, i: number): boolean => {
    const next = ring[(i + 1) % ring.length];
    return Math.hypot(next[0] - x, next[1] - y) > HEIGHT_ERROR;
  };
  const [x, y] = bestEdge(ring.filter(isApart));
  return [mix(x, u, y, v), mix(-y, u, x, v), normal];
}

// Distances, squared for L2. Rounding is monotonic, and a box's distance takes the same steps as a point's, so a box is
// never further than a point in it: pruning changes no decision, even at exactly the radius.
import { minus, plus, splat, times } from "@scatterkit/numerics/assembly";
import { metric } from "./inputs";
import { HIGH, Z } from "./layout";

export const L2 = 0;
export const L1 = 1;
export const LINF = 2;

export function norm(kind: i32, x: v128, y: v128, z: v128): v128 {
  if (kind === L2) return plus(plus(times(x, x), times(y, y)), times(z, z));
  if (kind === L1) return plus(plus(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z));
  return f64x2.pmax(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z));
}

/** The lanes in which a difference is not zero. A squared distance cannot tell, as it may underflow. */
export function isApart(x: v128, y: v128, z: v128): v128 {
  return f64x2.ne(v128.or(v128.or(x, y), z), splat(0));
}

/** A length, or a ratio of lengths, as distances are compared. */
export function asDistance(length: f64): f64 {
  return metric === L2 ? length * length : length;
}

/** The norms of two vectors, each given as (x, y) and (z, anything). */
export function norms(firstXy: v128, firstZ: v128, secondXy: v128, secondZ: v128): v128 {
  const x = v128.shuffle<f64>(firstXy, secondXy, 0, 2);
  const y = v128.shuffle<f64>(firstXy, secondXy, 1, 3);
  return norm(metric, x, y, v128.shuffle<f64>(firstZ, secondZ, 0, 2));
}

/** Between two intervals in each lane; 0 where they overlap. */
export function gap(low: v128, high: v128, otherLow: v128, otherHigh: v128): v128 {
  return f64x2.pmax(f64x2.pmax(minus(low, otherHigh), minus(otherLow, high)), splat(0));
}

/** From the box between the points `low` and `high` to each of two nodes. */
export function distancesToNodes(low: usize, high: usize, first: usize, second: usize): v128 {
  const lowXy = v128.load(low);
  const highXy = v128.load(high);
  const lowZ = v128.load64_splat(low, Z);
  const highZ = v128.load64_splat(high, Z);
  const firstXy = gap(lowXy, highXy, v128.load(first), v128.load(first, HIGH));
  const secondXy = gap(lowXy, highXy, v128.load(second), v128.load(second, HIGH));
  const nodesLowZ = v128.shuffle<f64>(v128.load(first, Z), v128.load(second, Z), 0, 2);
  const nodesHighZ = v128.shuffle<f64>(v128.load(first + HIGH, Z), v128.load(second + HIGH, Z), 0, 2);
  const x = v128.shuffle<f64>(firstXy, secondXy, 0, 2);
  const y = v128.shuffle<f64>(firstXy, secondXy, 1, 3);
  return norm(metric, x, y, gap(lowZ, highZ, nodesLowZ, nodesHighZ));
}

/** From a point to the node's furthest corner. */
export function furthestDistance(point: usize, node: usize): f64 {
  const xy = v128.load(point);
  const z = v128.load64_zero(point, Z);
  const reachXy = f64x2.pmax(minus(xy, v128.load(node)), minus(v128.load(node, HIGH), xy));
  const reachZ = f64x2.pmax(minus(z, v128.load64_zero(node, Z)), minus(v128.load64_zero(node + HIGH, Z), z));
  return f64x2.extract_lane(norms(reachXy, reachZ, reachXy, reachZ), 0);
}

/** A coordinate of two points that lie one after the other. */
export function coordinates(points: usize, axis: i32): v128 {
  if (axis === 2) return v128.shuffle<f64>(v128.load(points, Z), v128.load(points, 48), 0, 2);
  if (axis === 1) return v128.shuffle<f64>(v128.load(points), v128.load(points, 32), 1, 3);
  return v128.shuffle<f64>(v128.load(points), v128.load(points, 32), 0, 2);
}

// How points and trees lie in memory. src/search/forest.ts reserves them.
import { leafSize } from "./inputs";

/** A point is four doubles: x, y, z and its index. */
export const POINT_BYTES: usize = 32;
export const Z: usize = 16;
export const INDEX: usize = 24;

/** A node is its lowest x, y, z and index, laid out as a point; its highest x, y and z; and its points' addresses. */
export const NODE_BYTES: usize = 64;
export const HIGH: usize = 32;
export const START: usize = 56;
export const END: usize = 60;

export function indexOf(point: usize): u32 {
  return u32(load<f64>(point, INDEX));
}

export function startOf(node: usize): usize {
  return load<usize>(node, START);
}

export function endOf(node: usize): usize {
  return load<usize>(node, END);
}

export function sizeOf(node: usize): u32 {
  return u32((endOf(node) - startOf(node)) / POINT_BYTES);
}

export function isLeaf(node: usize): bool {
  return sizeOf(node) <= leafSize;
}

/** Node i has the children 2i + 1 and 2i + 2. */
export function firstChild(root: usize, node: usize): usize {
  return node + (node - root) + NODE_BYTES;
}

export function isSamePlace(a: usize, b: usize): bool {
  return load<f64>(a) === load<f64>(b) && load<f64>(a, 8) === load<f64>(b, 8) && load<f64>(a, Z) === load<f64>(b, Z);
}

/** Whether the node holds nothing but copies of the point. */
export function isHeapOf(node: usize, point: usize): bool {
  return isSamePlace(node, point) && isSamePlace(node + HIGH, point);
}

// A k-d tree (Bentley 1975) that halves each node's points along the longest side of their box. Its shape depends on
// their number alone, so outliers, duplicates and flat clouds cannot unbalance it.
import { minus, splat } from "@scatterkit/numerics/assembly";
import { subtreeSize, tasks } from "./inputs";
import { END, firstChild, HIGH, INDEX, isLeaf, NODE_BYTES, POINT_BYTES, START, sizeOf, Z } from "./layout";
import { selectRecord } from "./select";

function enclose(node: usize, start: usize, end: usize): void {
  let lowXy = splat(Infinity);
  let lowZ = lowXy;
  let highXy = splat(-Infinity);
  let highZ = highXy;
  for (let point = start; point < end; point += POINT_BYTES) {
    const xy = v128.load(point);
    const z = v128.load(point, Z);
    lowXy = f64x2.pmin(lowXy, xy);
    lowZ = f64x2.pmin(lowZ, z);
    highXy = f64x2.pmax(highXy, xy);
    highZ = f64x2.pmax(highZ, z);
  }
  v128.store(node, lowXy);
  v128.store(node, lowZ, Z);
  v128.store(node, highXy, HIGH);
  v128.store(node + HIGH, highZ, Z);
  store<usize>(node, start, START);
  store<usize>(node, end, END);
}

/** The offset in a point of the coordinate to halve by. Copies of one point are halved by their index. */
function longestSide(node: usize): usize {
  const sides = minus(v128.load(node, HIGH), v128.load(node));
  const x = f64x2.extract_lane(sides, 0);
  const y = f64x2.extract_lane(sides, 1);
  const z = load<f64>(node + HIGH, Z) - load<f64>(node, Z);
  if (z > x && z > y) return Z;
  if (y > x) return 8;
  return x > 0 ? 0 : INDEX;
}

function build(root: usize, node: usize, start: usize, end: usize): void {
  enclose(node, start, end);
  if (isLeaf(node)) return;
  const middle = start + usize(sizeOf(node) / 2) * POINT_BYTES;
  const key = longestSide(node);
  inline.always(selectRecord(start, end, middle, key, POINT_BYTES));
  if (sizeOf(node) > subtreeSize) return;
  const child = firstChild(root, node);
  build(root, child, start, middle);
  build(root, child + NODE_BYTES, middle, end);
}

/** A task is the addresses of a root, of a node, and of the start and the end of the node's points. */
export function buildNodes(task: i32, _thread: i32): void {
  const entry = tasks + usize(task) * 16;
  build(load<usize>(entry), load<usize>(entry, 4), load<usize>(entry, 8), load<usize>(entry, 12));
}

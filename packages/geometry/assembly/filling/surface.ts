// The cells that a triangle meets, by the separating axes of Akenine-Möller (2001). No cell is tested: within a layer
// each axis without an x part bounds y, and within a row each other axis bounds x, which leaves one run of cells.
// A range is one vector, (least, -greatest), so that one maximum narrows both of its ends.
import { minus, splat, times } from "@scatterkit/numerics/assembly";
import { bits, countX, countY, countZ, runCapacity, runs, tally } from "./inputs";
import { bitOf, high, low } from "./lattice";

/** The last cell along an axis reaches this much further, so that a face on the upper bound stays. */
const REACH: f64 = 1e-8;
/** An axis, scaled so that the coordinate that it bounds has the factor 1: the triangle's range, ±its y, ±its z. */
const AXIS_BYTES: usize = 48;
const LIST_BYTES: usize = 10 * AXIS_BYTES;

// The ends of this thread's two lists of axes.
let rowAxesEnd: usize = 0;
let layerAxesEnd: usize = 0;

function rangeOf(a: f64, b: f64, c: f64): v128 {
  return f64x2.pmin(f64x2.pmin(f64x2(a, -a), f64x2(b, -b)), f64x2(c, -c));
}

function firstCell(least: f64, count: f64): f64 {
  return least > count && least <= count + REACH ? count - 1 : max(ceil(least) - 1, 0);
}

function lastCell(greatest: f64, count: f64): f64 {
  return min(floor(greatest), count - 1);
}

function cellWidth(cell: f64, count: f64): f64 {
  return cell === count - 1 ? 1 + REACH : 1;
}

/** `edges` holds b - a and c - a: all is measured from the vertex a. */
function addAxis(edges: usize, x: f64, y: f64, z: f64): void {
  if (x === 0 && y === 0) return;
  const scale = 1 / (x !== 0 ? x : y);
  const b = x * load<f64>(edges) + y * load<f64>(edges, 8) + z * load<f64>(edges, 16);
  const c = x * load<f64>(edges, 24) + y * load<f64>(edges, 32) + z * load<f64>(edges, 40);
  const axis = x !== 0 ? rowAxesEnd : layerAxesEnd;
  const signs = f64x2(scale, -scale);
  v128.store(axis, rangeOf(0, b * scale, c * scale));
  v128.store(axis, times(splat(y), signs), 16);
  v128.store(axis, times(splat(z), signs), 32);
  if (x !== 0) rowAxesEnd += AXIS_BYTES;
  else layerAxesEnd += AXIS_BYTES;
}

function addEdgeAxes(edges: usize, x: f64, y: f64, z: f64): void {
  addAxis(edges, 0, z, -y);
  addAxis(edges, z, 0, -x);
  addAxis(edges, y, -x, 0);
}

function listAxes(edges: usize, a: usize, b: usize, c: usize): void {
  for (let at: usize = 0; at < 24; at += 8) {
    store<f64>(edges + at, load<f64>(b + at) - load<f64>(a + at));
    store<f64>(edges + at, load<f64>(c + at) - load<f64>(a + at), 24);
  }
  const ux = load<f64>(edges);
  const uy = load<f64>(edges, 8);
  const uz = load<f64>(edges, 16);
  const vx = load<f64>(edges, 24);
  const vy = load<f64>(edges, 32);
  const vz = load<f64>(edges, 40);
  addAxis(edges, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  addEdgeAxes(edges, ux, uy, uz);
  addEdgeAxes(edges, vx, vy, vz);
  addEdgeAxes(edges, vx - ux, vy - uy, vz - uz);
}

/** The most that a factor contributes over a cell's width. */
function mostOver(factor: v128, start: f64, width: f64): v128 {
  return f64x2.pmax(times(factor, splat(start)), times(factor, splat(start + width)));
}

function markRun(first: f64, last: f64, y: f64, z: f64): void {
  if (first > last) return;
  if (!bits) {
    const run = atomic.add<i32>(tally, 1);
    if (run < runCapacity) v128.store(runs + usize(run) * 16, i32x4(i32(first), i32(last), i32(y), i32(z)));
    return;
  }
  const end = bitOf(last, y, z) + 1;
  for (let bit = bitOf(first, y, z); bit < end; bit = (bit | 31) + 1) {
    const mask = (u32.MAX_VALUE >> (32 - min<u32>(end - bit, 32))) << (bit & 31);
    const word = bits + usize(bit >> 5) * 4;
    if ((load<u32>(word) & mask) !== mask) atomic.or<u32>(word, mask);
  }
}

export function touchTriangle(a: usize, b: usize, c: usize, scratch: usize): void {
  const ax = load<f64>(a);
  const ay = load<f64>(a, 8);
  const az = load<f64>(a, 16);
  const boxX = rangeOf(ax, load<f64>(b), load<f64>(c));
  const boxY = rangeOf(ay, load<f64>(b, 8), load<f64>(c, 8));
  const boxZ = rangeOf(az, load<f64>(b, 16), load<f64>(c, 16));
  const rowAxes = scratch;
  const layerAxes = scratch + LIST_BYTES;
  rowAxesEnd = rowAxes;
  layerAxesEnd = layerAxes;
  // A triangle within one row meets every cell that its box does.
  if (ceil(low(boxY)) <= -high(boxY) || ceil(low(boxZ)) <= -high(boxZ)) listAxes(layerAxes + LIST_BYTES, a, b, c);
  const lastZ = lastCell(-high(boxZ), countZ);
  for (let z = firstCell(low(boxZ), countZ); z <= lastZ; z++) {
    const depth = cellWidth(z, countZ);
    let rows = minus(boxY, f64x2(ay, -ay));
    for (let axis = layerAxes; axis < layerAxesEnd; axis += AXIS_BYTES) {
      rows = f64x2.pmax(rows, minus(v128.load(axis), mostOver(v128.load(axis, 32), z - az, depth)));
    }
    const lastY = lastCell(ay - high(rows), countY);
    for (let y = firstCell(ay + low(rows), countY); y <= lastY; y++) {
      const height = cellWidth(y, countY);
      let run = minus(boxX, f64x2(ax, -ax));
      for (let axis = rowAxes; axis < rowAxesEnd; axis += AXIS_BYTES) {
        const inLayer = minus(v128.load(axis), mostOver(v128.load(axis, 32), z - az, depth));
        run = f64x2.pmax(run, minus(inLayer, mostOver(v128.load(axis, 16), y - ay, height)));
      }
      markRun(firstCell(ax + low(run), countX), lastCell(ax - high(run), countX), y, z);
    }
  }
}

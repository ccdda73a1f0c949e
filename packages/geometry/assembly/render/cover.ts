// Finds the nearest shape at each pixel of a band, two pixels at a time. Ties go to the lowest index.
//
// A triangle is tested as by Woop, Benthin and Wald (2013): its vertices are measured from the pixel's ray, and the ray
// hits if three 2-D cross products agree in sign. Such a sign is right or zero however it rounds, so no ray slips
// through an edge or a vertex; and as nothing is divided by z, no triangle needs clipping.
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import { boxes, groupRows, shapeCount, showsBackFaces, triangles, width } from "./inputs";
import { depthOf, facing, GROUP, placeOf, vertexOf, wOf } from "./project";

/** A box no wider than this is searched whole. */
const NARROW: i32 = 8;

/** A row of a band holds, for each pair of pixels, their two depths and then their two shapes as i64. */
export function pairOf(band: usize, row: i32, column: i32): usize {
  return band + usize(row * ((width + 1) >> 1) + (column >> 1)) * 32;
}

function keepNearer(pair: usize, depth: v128, shape: i32, isHit: v128): void {
  const isNearer = v128.and(isHit, f64x2.lt(depth, v128.load(pair)));
  v128.store(pair, v128.bitselect(depth, v128.load(pair), isNearer));
  v128.store(pair, v128.bitselect(i64x2.splat(shape), v128.load(pair, 16), isNearer), 16);
}

/** Narrows (least u, -greatest u) to the inner side of an edge, whose ends lie `py` and `qy` below the row. */
function narrow(range: v128, p: usize, py: f64, q: usize, qy: f64, side: f64): v128 {
  const start = side * (load<f64>(p) * qy - py * load<f64>(q));
  const slope = side * (py * wOf(q) - wOf(p) * qy);
  const size =
    abs(qy) * (abs(load<f64>(p)) + f64(width) * abs(wOf(p))) + abs(py) * (abs(load<f64>(q)) + f64(width) * abs(wOf(q)));
  const root = -(start + 1e-14 * size) / slope;
  if (slope === 0) return range;
  return f64x2.pmax(range, slope > 0 ? f64x2(root, -Infinity) : f64x2(-Infinity, -root));
}

function coverTriangle(band: usize, top: i32, shape: i32, firstRow: i32, lastRow: i32): void {
  const left = i32(load<i16>(boxes + usize(shape) * 8));
  const right = i32(load<i16>(boxes + usize(shape) * 8, 2));
  const a = placeOf(vertexOf(shape, 0));
  const b = placeOf(vertexOf(shape, 1));
  const c = placeOf(vertexOf(shape, 2));
  const side = right - left > NARROW ? facing(a, b, c) : 0;
  const zero = splat(0);
  const backs = i64x2.splat(showsBackFaces ? -1 : 0);
  for (let row = firstRow; row <= lastRow; row++) {
    const ay = load<f64>(a, 8) - f64(row) * wOf(a);
    const by = load<f64>(b, 8) - f64(row) * wOf(b);
    const cy = load<f64>(c, 8) - f64(row) * wOf(c);
    let first = left;
    let last = right;
    if (side !== 0) {
      let range = narrow(f64x2(f64(left), f64(-right)), a, ay, b, by, side);
      range = f64x2.ceil(narrow(narrow(range, b, by, c, cy, side), c, cy, a, ay, side));
      if (f64x2.extract_lane(range, 0) > -f64x2.extract_lane(range, 1)) continue;
      first = i32(f64x2.extract_lane(range, 0));
      last = -i32(f64x2.extract_lane(range, 1));
    }
    first &= ~1;
    let u = f64x2(f64(first), f64(first + 1));
    const end = pairOf(band, row - top, last);
    for (let pair = pairOf(band, row - top, first); pair <= end; pair += 32, u = plus(u, splat(2))) {
      const ax = minus(v128.load64_splat(a), times(u, v128.load64_splat(a, 16)));
      const bx = minus(v128.load64_splat(b), times(u, v128.load64_splat(b, 16)));
      const cx = minus(v128.load64_splat(c), times(u, v128.load64_splat(c, 16)));
      const weightA = minus(times(bx, splat(cy)), times(splat(by), cx));
      const weightB = minus(times(cx, splat(ay)), times(splat(cy), ax));
      const weightC = minus(times(ax, splat(by)), times(splat(ay), bx));
      const isFront = f64x2.le(f64x2.pmax(f64x2.pmax(weightA, weightB), weightC), zero);
      const isBack = f64x2.ge(f64x2.pmin(f64x2.pmin(weightA, weightB), weightC), zero);
      const isInside = v128.or(isFront, v128.and(isBack, backs));
      if (!v128.any_true(isInside)) continue;
      const rise = plus(times(weightB, splat(depthOf(b) - depthOf(a))), times(weightC, splat(depthOf(c) - depthOf(a))));
      const depth = plus(splat(depthOf(a)), over(rise, plus(plus(weightA, weightB), weightC)));
      keepNearer(pair, depth, shape, v128.and(isInside, f64x2.gt(depth, zero)));
    }
  }
}

function coverPoint(band: usize, top: i32, shape: i32, firstRow: i32, lastRow: i32): void {
  const left = i32(load<i16>(boxes + usize(shape) * 8));
  const right = i32(load<i16>(boxes + usize(shape) * 8, 2));
  const depth = splat(depthOf(placeOf(shape)));
  for (let column = left & ~1; column <= right; column += 2) {
    const isCovered = i64x2(-i64(column >= left), -i64(column < right));
    for (let row = firstRow; row <= lastRow; row++)
      keepNearer(pairOf(band, row - top, column), depth, shape, isCovered);
  }
}

/** The band holds the rows `top` to `bottom`. Where nothing is hit, the depth stays infinite. */
export function coverBand(band: usize, top: i32, bottom: i32): void {
  const end = pairOf(band, bottom - top + 1, 0);
  for (let pair = band; pair < end; pair += 32) v128.store(pair, splat(Infinity));
  for (let start = 0, group = groupRows; start < shapeCount; start += GROUP, group += 4) {
    if (i32(load<i16>(group)) > bottom || i32(load<i16>(group, 2)) < top) continue;
    for (let shape = start; shape < min(shapeCount, start + GROUP); shape++) {
      const firstRow = max(top, i32(load<i16>(boxes + usize(shape) * 8, 4)));
      const lastRow = min(bottom, i32(load<i16>(boxes + usize(shape) * 8, 6)));
      if (firstRow > lastRow) continue;
      if (triangles) coverTriangle(band, top, shape, firstRow, lastRow);
      else coverPoint(band, top, shape, firstRow, lastRow);
    }
  }
}

// A lower bound of the box's volume over a region of orientations.
//
// Whichever way the box turns, it is at least as wide as a fixed chord's projection on its axis. A projection is
// affine in the (cosine, sine) of each angle, and the logarithm of a product of such is concave, so the product is
// least at a corner of any polygon round each arc. For a and b we take the triangle of the arc's ends and the meeting
// of their tangents. For c the ends are enough, since each projection is a pure cosine of c; they are the two lanes.
import { leastWidth } from "./inputs";
import { ANGLE_BYTES, endOf } from "./region";

/** The projections at one corner: three vectors. */
const CORNER_BYTES: usize = 48;

function cornerOf(angle: usize, corner: i32): v128 {
  return corner === 1 ? f64x2.div(v128.load(angle), v128.load64_splat(angle, 16)) : endOf(angle, f64(corner - 1));
}

function firstLane(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 0, 0);
}

function secondLane(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 1);
}

function blend(p: v128, u: v128, q: v128, v: v128): v128 {
  return f64x2.add(f64x2.mul(p, u), f64x2.mul(q, v));
}

function leastLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, secondLane(pair)), 0);
}

function greatestLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(pair, secondLane(pair)), 0);
}

/** The chord's x (with the cosine and sine of a) or y (with minus its sine and its cosine) after the turn by a. */
function turned(chord: usize, p: v128, q: v128): v128 {
  return blend(p, v128.load64_splat(chord), q, v128.load64_splat(chord, 8));
}

/** `table` gets the projections at the 3 × 3 corners. */
export function lowerBound(region: usize, chords: usize, table: usize): f64 {
  const lowC = endOf(region + ANGLE_BYTES * 2, -1);
  const highC = endOf(region + ANGLE_BYTES * 2, 1);
  const cc = v128.shuffle<f64>(lowC, highC, 0, 2);
  const sc = v128.shuffle<f64>(lowC, highC, 1, 3);
  const cornersB = table + CORNER_BYTES * 9;
  for (let b = 0; b < 3; b++) v128.store(cornersB + b * 16, cornerOf(region + ANGLE_BYTES, b));
  let leastX = f64x2.splat(Infinity);
  let leastY = leastX;
  let leastZ = leastX;
  let leastProduct = leastX;
  for (let a = 0, out = table; a < 3; a++) {
    const corner = cornerOf(region, a);
    const ca = firstLane(corner);
    const sa = secondLane(corner);
    const forwardX = turned(chords, ca, sa);
    const forwardY = turned(chords + 32, ca, sa);
    const forwardZ = turned(chords + 64, ca, sa);
    const sideY = f64x2.mul(cc, turned(chords + 32, f64x2.neg(sa), ca));
    const sideZ = f64x2.mul(sc, turned(chords + 64, f64x2.neg(sa), ca));
    for (let b = cornersB; b < cornersB + 48; b += 16, out += CORNER_BYTES) {
      const cb = v128.load64_splat(b);
      const sb = v128.load64_splat(b, 8);
      const x = blend(cb, forwardX, f64x2.neg(sb), v128.load64_splat(chords, 16));
      const y = f64x2.add(f64x2.mul(sc, blend(sb, forwardY, cb, v128.load64_splat(chords, 48))), sideY);
      const z = f64x2.sub(f64x2.mul(cc, blend(sb, forwardZ, cb, v128.load64_splat(chords, 80))), sideZ);
      v128.store(out, x);
      v128.store(out, y, 16);
      v128.store(out, z, 32);
      leastX = f64x2.pmin(leastX, x);
      leastY = f64x2.pmin(leastY, y);
      leastZ = f64x2.pmin(leastZ, z);
      leastProduct = f64x2.pmin(leastProduct, f64x2.mul(f64x2.mul(x, y), z));
    }
  }
  // Where a chord turns edge on, as a needle's does, its projection says nothing; the least width still holds.
  const floor = f64x2.splat(leastWidth);
  const apart =
    leastLane(f64x2.pmax(leastX, floor)) * leastLane(f64x2.pmax(leastY, floor)) * leastLane(f64x2.pmax(leastZ, floor));
  const isPositive = leastLane(f64x2.pmin(f64x2.pmin(leastX, leastY), leastZ)) > 0;
  return isPositive ? max(apart, leastLane(leastProduct)) : apart;
}

/** The greatest change of a projection between corners that are `stride` apart. */
function change(first: usize, stride: usize, rowStride: usize): f64 {
  let most = f64x2.splat(0);
  for (let row = first; row < first + rowStride * 3; row += rowStride) {
    const middle = v128.load(row + stride);
    most = f64x2.pmax(most, f64x2.abs(f64x2.sub(v128.load(row), middle)));
    most = f64x2.pmax(most, f64x2.abs(f64x2.sub(v128.load(row + stride * 2), middle)));
  }
  return greatestLane(most);
}

function changeAcrossLanes(first: usize): f64 {
  let most = f64x2.splat(0);
  for (let at = first; at < first + CORNER_BYTES * 9; at += CORNER_BYTES * 2) {
    most = f64x2.pmax(most, f64x2.abs(f64x2.sub(v128.load(at), v128.load64_splat(at, 8))));
  }
  return f64x2.extract_lane(most, 0) / 2;
}

/** The angle over whose range the projections change most. Halving that one makes long, thin regions for a needle. */
export function loosestAngle(region: usize, chords: usize, table: usize): usize {
  let a: f64 = 0;
  let b: f64 = 0;
  let c = 2 * (1 - load<f64>(region, 80));
  for (let axis: usize = 0; axis < 3; axis++) {
    const weight = 1 / max(load<f64>(chords + axis * 32, 24), leastWidth);
    a += weight * change(table + axis * 16, CORNER_BYTES * 3, CORNER_BYTES);
    b += weight * change(table + axis * 16, CORNER_BYTES, CORNER_BYTES * 3);
    if (axis > 0) c += weight * changeAcrossLanes(table + axis * 16);
  }
  if (c > a && c > b) return 2;
  return b > a ? 1 : 0;
}

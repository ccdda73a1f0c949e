// A region of orientations Rz(a) Ry(b) Rx(c), and the hull's chords across the box at its middle.
import { vertexCount, vertices } from "./inputs";

/** For each angle: the cosine and sine of its middle, and those of its half range. */
export const ANGLE_BYTES: usize = 32;
/** For each axis of the box, the addresses of the vertices furthest along and against it. */
export const TOUCHES: usize = 96;
export const REGION_BYTES: usize = 128;
const VERTEX_BYTES: usize = 32;

function reach(vertex: usize, xy: v128, z: f64): f64 {
  const terms = f64x2.mul(v128.load(vertex), xy);
  return f64x2.extract_lane(terms, 0) + f64x2.extract_lane(terms, 1) + load<f64>(vertex, 16) * z;
}

/** Walks uphill over the hull's edges. From the vertex of a nearby direction that is a step or two. */
function climb(start: usize, xy: v128, z: f64): usize {
  let top = start;
  let height = reach(top, xy, z);
  for (let from: usize = 0; from !== top; ) {
    from = top;
    for (let link = load<usize>(from, 24), end = load<usize>(from, 28); link < end; link += 4) {
      const vertex = load<usize>(link);
      const next = reach(vertex, xy, z);
      if (next <= height) continue;
      top = vertex;
      height = next;
    }
  }
  return top;
}

function scan(xy: v128, z: f64): usize {
  let top = vertices;
  let height = reach(top, xy, z);
  for (let vertex = top, end = top + usize(vertexCount) * VERTEX_BYTES; vertex < end; vertex += VERTEX_BYTES) {
    const next = reach(vertex, xy, z);
    if (next <= height) continue;
    top = vertex;
    height = next;
  }
  return top;
}

/** Stores the chord between the two vertices that touch the box across this axis, and the width that it gives. */
function measureAxis(touches: usize, chord: usize, x: f64, y: f64, z: f64, isThorough: bool): f64 {
  const xy = f64x2(x, y);
  const front = isThorough ? scan(xy, z) : climb(load<usize>(touches), xy, z);
  const back = isThorough ? scan(f64x2.neg(xy), -z) : climb(load<usize>(touches, 4), f64x2.neg(xy), -z);
  store<usize>(touches, front);
  store<usize>(touches, back, 4);
  v128.store(chord, f64x2.sub(v128.load(front), v128.load(back)));
  store<f64>(chord, load<f64>(front, 16) - load<f64>(back, 16), 16);
  const width = reach(chord, xy, z);
  store<f64>(chord, width, 24);
  return width;
}

/**
 * The volume of the box at the region's middle. `chords` gets [axis][x, y, z, width]. A climb can stall on a flat
 * face and give too little; a thorough measure cannot.
 */
export function measure(region: usize, chords: usize, isThorough: bool): f64 {
  const ca = load<f64>(region);
  const sa = load<f64>(region, 8);
  const cb = load<f64>(region, 32);
  const sb = load<f64>(region, 40);
  const cc = load<f64>(region, 64);
  const sc = load<f64>(region, 72);
  const at = region + TOUCHES;
  return (
    measureAxis(at, chords, cb * ca, cb * sa, -sb, isThorough) *
    measureAxis(at + 8, chords + 32, sc * sb * ca - cc * sa, sc * sb * sa + cc * ca, sc * cb, isThorough) *
    measureAxis(at + 16, chords + 64, cc * sb * ca + sc * sa, cc * sb * sa - sc * ca, cc * cb, isThorough)
  );
}

/** Whether, all over the region, another axis of the box is nearer to x than its first. */
export function isTwin(region: usize): bool {
  const ca = load<f64>(region);
  const sa = load<f64>(region, 8);
  const tilt = load<f64>(region, 40) * ca;
  const cc = load<f64>(region, 64);
  const sc = load<f64>(region, 72);
  const rival = max(abs(sc * tilt - cc * sa), abs(cc * tilt + sc * sa));
  // A turn by t changes the difference of two components of a unit vector by at most √2 t.
  const slack = 1.5 * (load<f64>(region, 24) + load<f64>(region, 56) + load<f64>(region, 88));
  return rival > load<f64>(region, 32) * ca + slack;
}

/** The unit vector (cosine, sine) turned forwards (side 1) or backwards (side −1) by the angle's half range. */
export function endOf(angle: usize, side: f64): v128 {
  const middle = v128.load(angle);
  const turn = side * load<f64>(angle, 24);
  const across = f64x2.mul(v128.shuffle<f64>(middle, middle, 1, 0), f64x2(-turn, turn));
  return f64x2.add(f64x2.mul(middle, v128.load64_splat(angle, 16)), across);
}

/** Halves a region along one angle. The second half is put after it. */
export function split(region: usize, which: usize): void {
  const angle = region + which * ANGLE_BYTES;
  const cosine = sqrt((1 + load<f64>(angle, 16)) / 2);
  v128.store(angle, f64x2(cosine, load<f64>(angle, 24) / (2 * cosine)), 16);
  for (let at = region; at < region + REGION_BYTES; at += 16) v128.store(at, v128.load(at), REGION_BYTES);
  v128.store(angle, endOf(angle, 1), REGION_BYTES);
  v128.store(angle, endOf(angle, -1));
}

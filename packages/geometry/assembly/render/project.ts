// From the world to the image: each vertex's place, and the pixels that each shape might cover.
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import {
  boxes,
  cx,
  cy,
  extrinsic,
  fx,
  fy,
  groupRows,
  height,
  isOrthographic,
  itemsPerTask,
  pointSize,
  projected,
  shapeCount,
  showsBackFaces,
  triangles,
  vertexCount,
  vertices,
  width,
} from "./inputs";

/** Bands pass over a whole group of shapes where they can. */
export const GROUP: i32 = 32;
/** Widens a triangle's box, in pixels, by more than its rounding. */
const MARGIN: f64 = 1e-6;

/** The index of a triangle's vertex. */
export function vertexOf(triangle: i32, corner: usize): usize {
  return usize(load<i32>(triangles + usize(triangle) * 12 + corner * 4));
}

export function placeOf(vertex: usize): usize {
  return projected + vertex * 32;
}

export function wOf(place: usize): f64 {
  return load<f64>(place, 16);
}

export function depthOf(place: usize): f64 {
  return load<f64>(place, 24);
}

/** The first two rows of a column of the extrinsic. */
function column(i: usize): v128 {
  return f64x2(load<f64>(extrinsic + i * 8), load<f64>(extrinsic + i * 8, 32));
}

export function projectVertices(task: i32, _thread: i32): void {
  const alongX = column(0);
  const alongY = column(1);
  const alongZ = column(2);
  const shift = column(3);
  for (let i = task * itemsPerTask; i < min(vertexCount, (task + 1) * itemsPerTask); i++) {
    const x = load<f64>(vertices + usize(i) * 24);
    const y = load<f64>(vertices + usize(i) * 24, 8);
    const z = load<f64>(vertices + usize(i) * 24, 16);
    const across = plus(plus(plus(times(alongX, splat(x)), times(alongY, splat(y))), times(alongZ, splat(z))), shift);
    const depth =
      load<f64>(extrinsic, 64) * x +
      load<f64>(extrinsic, 72) * y +
      load<f64>(extrinsic, 80) * z +
      load<f64>(extrinsic, 88);
    const w = isOrthographic ? 1 : depth;
    v128.store(placeOf(i), plus(times(f64x2(fx, fy), across), times(f64x2(cx, cy), splat(w))));
    v128.store(placeOf(i), f64x2(w, depth), 16);
  }
}

/** 1 if the eye sees a triangle's back, -1 if its front, and 0 if rounding could hide which. */
export function facing(a: usize, b: usize, c: usize): f64 {
  const p = v128.load(a);
  const q = minus(v128.load(b), p);
  const r = minus(v128.load(c), p);
  const qw = wOf(b) - wOf(a);
  const rw = wOf(c) - wOf(a);
  // The six terms of the determinant, in pairs whose second is subtracted.
  const swappedQ = v128.shuffle<f64>(q, q, 1, 0);
  const swappedR = v128.shuffle<f64>(r, r, 1, 0);
  const first = times(times(q, swappedR), splat(wOf(a)));
  const second = times(times(p, swappedQ), splat(rw));
  const third = times(times(p, swappedR), splat(-qw));
  const sums = plus(plus(first, second), third);
  const sizes = plus(plus(f64x2.abs(first), f64x2.abs(second)), f64x2.abs(third));
  const determinant = f64x2.extract_lane(sums, 0) - f64x2.extract_lane(sums, 1);
  const doubt = 1e-12 * (f64x2.extract_lane(sizes, 0) + f64x2.extract_lane(sizes, 1));
  return abs(determinant) > doubt ? copysign(1.0, determinant) : 0;
}

function pixelOf(place: usize): v128 {
  return over(v128.load(place), v128.load64_splat(place, 16));
}

// The least and the greatest (u, v) of the shape at hand.
let least: v128 = f64x2(0, 0);
let greatest: v128 = f64x2(0, 0);

/** Takes in an edge's start. An edge that leaves through the eye's plane runs off to infinity in the image. */
function includeEdge(from: usize, to: usize): void {
  if (wOf(from) > 0) {
    least = f64x2.pmin(least, minus(pixelOf(from), splat(MARGIN)));
    greatest = f64x2.pmax(greatest, plus(pixelOf(from), splat(MARGIN)));
  }
  if (wOf(from) > 0 === wOf(to) > 0) return;
  const one = times(v128.load(from), splat(abs(wOf(to))));
  const other = times(v128.load(to), splat(abs(wOf(from))));
  const doubt = times(plus(f64x2.abs(one), f64x2.abs(other)), splat(1e-12));
  least = v128.bitselect(splat(-Infinity), least, f64x2.le(plus(one, other), doubt));
  greatest = v128.bitselect(splat(Infinity), greatest, f64x2.ge(plus(one, other), f64x2.neg(doubt)));
}

function boundShape(shape: i32): void {
  least = splat(Infinity);
  greatest = splat(-Infinity);
  if (!triangles) {
    if (!(depthOf(placeOf(shape)) > 0)) return;
    least = minus(pixelOf(placeOf(shape)), splat(pointSize / 2));
    greatest = plus(pixelOf(placeOf(shape)), splat(pointSize / 2));
    return;
  }
  const a = placeOf(vertexOf(shape, 0));
  const b = placeOf(vertexOf(shape, 1));
  const c = placeOf(vertexOf(shape, 2));
  if (!showsBackFaces && facing(a, b, c) > 0) return;
  includeEdge(a, b);
  includeEdge(b, c);
  includeEdge(c, a);
}

export function boundShapes(task: i32, _thread: i32): void {
  const end = min(shapeCount, (task + 1) * itemsPerTask);
  const lastPixel = f64x2(f64(width - 1), f64(height - 1));
  for (let start = task * itemsPerTask; start < end; start += GROUP) {
    let top = height;
    let bottom = -1;
    for (let shape = start; shape < min(end, start + GROUP); shape++) {
      boundShape(shape);
      const first = f64x2.pmax(f64x2.ceil(least), splat(0));
      const last = f64x2.pmin(f64x2.floor(greatest), lastPixel);
      const box = boxes + usize(shape) * 8;
      if (!i64x2.all_true(f64x2.le(first, last))) {
        store<i16>(box, height, 4);
        store<i16>(box, -1, 6);
        continue;
      }
      const ends = v128.shuffle<i32>(
        i32x4.trunc_sat_f64x2_s_zero(first),
        i32x4.trunc_sat_f64x2_s_zero(last),
        0,
        4,
        1,
        5,
      );
      v128.store64_lane(box, i16x8.narrow_i32x4_s(ends, ends), 0);
      top = min(top, i32x4.extract_lane(ends, 2));
      bottom = max(bottom, i32x4.extract_lane(ends, 3));
    }
    store<i16>(groupRows + usize(start / GROUP) * 4, top);
    store<i16>(groupRows + usize(start / GROUP) * 4, bottom, 2);
  }
}

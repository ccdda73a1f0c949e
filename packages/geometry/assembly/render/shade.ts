// The colour of a pixel, by Phong's model. A vector of four floats is (r, g, b), (x, y, z), or one lane for each light.
import {
  colors,
  colorsAreOfFaces,
  cx,
  cy,
  extrinsic,
  fx,
  fy,
  isLit,
  isOrthographic,
  lightScale,
  normals,
  showsNormals,
  style,
  wireWidth,
} from "./inputs";
import { depthOf, placeOf, vertexOf, wOf } from "./project";

// The vectors of `style`, in the order in which src/render/style.ts writes them.
export const BACKGROUND: usize = 0;
const PLAIN_COLOR: usize = 1;
const AMBIENT: usize = 2;
/** Three vectors: the lights' x, y and z from the eye, along the camera's axes. */
const LIGHT_PLACES: usize = 3;
const DIFFUSE: usize = 6;
const SPECULAR: usize = 7;
const SHININESS: usize = 8;
/** Below this cosine a highlight is too faint to count, and its power is not taken. */
const FAINTEST: usize = 9;
/** Four vectors, a colour each. */
const LIGHT_COLORS: usize = 10;

export function setting(index: usize): v128 {
  return v128.load(style + index * 16);
}

function scaled(vector: v128, factor: f64): v128 {
  return f32x4.mul(vector, f32x4.splat(f32(factor)));
}

function xOf(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 0, 0, 0, 0);
}

function yOf(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 1, 1, 1, 1);
}

function zOf(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 2, 2, 2, 2);
}

/** Four dot products: of `vector` with (x, y, z) in each lane. */
function dots(vector: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(xOf(vector), x), f32x4.mul(yOf(vector), y)), f32x4.mul(zOf(vector), z));
}

/** 1 / √square, and finite at 0, so that a vector of no length stays one. */
function inverseRoot(square: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.sqrt(f32x4.pmax(square, f32x4.splat(1e-37))));
}

function unit(vector: v128): v128 {
  return f32x4.mul(vector, inverseRoot(dots(vector, xOf(vector), yOf(vector), zOf(vector))));
}

function tripleOf(table: usize, index: usize): v128 {
  return v128.load(table + index * 12);
}

/** A scan has no normal at some of its points, and a vertex has none where its faces cancel. */
function isZero(triple: v128): bool {
  return (i32x4.bitmask(f32x4.ne(triple, f32x4.splat(0))) & 7) === 0;
}

function alongCameraAxes(normal: v128): v128 {
  const x = f32x4(f32(load<f64>(extrinsic)), f32(load<f64>(extrinsic, 32)), f32(load<f64>(extrinsic, 64)), 0);
  const y = f32x4(f32(load<f64>(extrinsic, 8)), f32(load<f64>(extrinsic, 40)), f32(load<f64>(extrinsic, 72)), 0);
  const z = f32x4(f32(load<f64>(extrinsic, 16)), f32(load<f64>(extrinsic, 48)), f32(load<f64>(extrinsic, 80)), 0);
  return unit(dots(normal, x, y, z));
}

function highlight(cosine: f32, light: usize): f32 {
  const shininess = load<f32>(style + SHININESS * 16 + light * 4);
  return cosine < load<f32>(style + FAINTEST * 16 + light * 4) ? 0 : Mathf.pow(cosine, shininess);
}

/** Σ over the lights of their colour times their lane of `amounts`. */
function inLightColors(amounts: v128): v128 {
  const last = f32x4.mul(v128.shuffle<f32>(amounts, amounts, 3, 3, 3, 3), setting(LIGHT_COLORS + 3));
  return f32x4.add(dots(amounts, setting(LIGHT_COLORS), setting(LIGHT_COLORS + 1), setting(LIGHT_COLORS + 2)), last);
}

/** `normal` is a unit vector along the camera's axes. The surface is at the depth z behind (u, v). */
function shade(base: v128, normal: v128, u: f64, v: f64, z: f64): v128 {
  if (showsNormals) return f32x4.add(f32x4.splat(0.5), f32x4.mul(normal, f32x4(0.5, -0.5, -0.5, 0)));
  if (!isLit) return base;
  const w = (isOrthographic ? 1 : z) * lightScale;
  const place = f32x4(f32(((u - cx) * w) / fx), f32(((v - cy) * w) / fy), f32(z * lightScale), 0);
  const toEye = unit(f32x4.neg(place));
  const lx = f32x4.sub(setting(LIGHT_PLACES), xOf(place));
  const ly = f32x4.sub(setting(LIGHT_PLACES + 1), yOf(place));
  const lz = f32x4.sub(setting(LIGHT_PLACES + 2), zOf(place));
  const nearness = inverseRoot(f32x4.add(f32x4.add(f32x4.mul(lx, lx), f32x4.mul(ly, ly)), f32x4.mul(lz, lz)));
  const incidence = f32x4.mul(dots(normal, lx, ly, lz), nearness);
  const diffuse = f32x4.mul(setting(DIFFUSE), f32x4.pmax(incidence, f32x4.splat(0)));
  const color = f32x4.mul(base, f32x4.add(setting(AMBIENT), inLightColors(diffuse)));
  // e · (2 (n · l) n - l)
  const mirrored = f32x4.mul(f32x4.add(incidence, incidence), dots(toEye, xOf(normal), yOf(normal), zOf(normal)));
  const cosines = f32x4.pmax(f32x4.sub(mirrored, f32x4.mul(dots(toEye, lx, ly, lz), nearness)), f32x4.splat(0));
  if (!v128.any_true(f32x4.ge(cosines, setting(FAINTEST)))) return color;
  const powers = f32x4(
    highlight(f32x4.extract_lane(cosines, 0), 0),
    highlight(f32x4.extract_lane(cosines, 1), 1),
    highlight(f32x4.extract_lane(cosines, 2), 2),
    highlight(f32x4.extract_lane(cosines, 3), 3),
  );
  return f32x4.add(color, inLightColors(f32x4.mul(setting(SPECULAR), powers)));
}

/** The colour of a point, which is the same all over its square. */
export function shadePoint(point: i32): v128 {
  const base = tripleOf(colors, point);
  if (!normals || isZero(tripleOf(normals, point))) return base;
  const place = placeOf(point);
  const normal = alongCameraAxes(tripleOf(normals, point));
  return shade(base, normal, load<f64>(place) / wOf(place), load<f64>(place, 8) / wOf(place), depthOf(place));
}

/** The unit normal of a triangle's front, along the camera's axes. */
export function faceNormal(triangle: i32): v128 {
  const a = placeOf(vertexOf(triangle, 0));
  const b = placeOf(vertexOf(triangle, 1));
  const c = placeOf(vertexOf(triangle, 2));
  const px = (load<f64>(b) - load<f64>(a) - cx * (wOf(b) - wOf(a))) / fx;
  const py = (load<f64>(b, 8) - load<f64>(a, 8) - cy * (wOf(b) - wOf(a))) / fy;
  const pz = depthOf(b) - depthOf(a);
  const qx = (load<f64>(c) - load<f64>(a) - cx * (wOf(c) - wOf(a))) / fx;
  const qy = (load<f64>(c, 8) - load<f64>(a, 8) - cy * (wOf(c) - wOf(a))) / fy;
  const qz = depthOf(c) - depthOf(a);
  const x = py * qz - pz * qy;
  const y = pz * qx - px * qz;
  const z = px * qy - py * qx;
  const scale = 1 / max(sqrt(x * x + y * y + z * z), 1e-300);
  return f32x4(f32(x * scale), f32(y * scale), f32(z * scale), 0);
}

/** The weight at (u, v) of the vertex that faces the edge from p to q. It is linear in u and v, and 0 on the edge. */
function weightOf(p: usize, q: usize, u: f64, v: f64): f64 {
  return (
    (load<f64>(p) - u * wOf(p)) * (load<f64>(q, 8) - v * wOf(q)) -
    (load<f64>(p, 8) - v * wOf(p)) * (load<f64>(q) - u * wOf(q))
  );
}

function isOnWire(p: usize, q: usize, weight: f64): bool {
  const alongU = load<f64>(p, 8) * wOf(q) - wOf(p) * load<f64>(q, 8);
  const alongV = wOf(p) * load<f64>(q) - load<f64>(p) * wOf(q);
  return 4 * weight * weight < wireWidth * wireWidth * (alongU * alongU + alongV * alongV);
}

function blend(table: usize, triangle: i32, shareB: f64, shareC: f64): v128 {
  const a = tripleOf(table, vertexOf(triangle, 0));
  const towardsB = scaled(f32x4.sub(tripleOf(table, vertexOf(triangle, 1)), a), shareB);
  return f32x4.add(f32x4.add(a, towardsB), scaled(f32x4.sub(tripleOf(table, vertexOf(triangle, 2)), a), shareC));
}

export function shadeTriangle(triangle: i32, flatNormal: v128, u: f64, v: f64, z: f64): v128 {
  let base = colorsAreOfFaces ? tripleOf(colors, triangle) : setting(PLAIN_COLOR);
  let normal = flatNormal;
  const blendsColors = colors !== 0 && !colorsAreOfFaces;
  if (blendsColors || normals || wireWidth > 0) {
    const a = placeOf(vertexOf(triangle, 0));
    const b = placeOf(vertexOf(triangle, 1));
    const c = placeOf(vertexOf(triangle, 2));
    const weightA = weightOf(b, c, u, v);
    const weightB = weightOf(c, a, u, v);
    const weightC = weightOf(a, b, u, v);
    if (wireWidth > 0 && (isOnWire(b, c, weightA) || isOnWire(c, a, weightB) || isOnWire(a, b, weightC)))
      return f32x4.splat(0);
    const scale = 1 / (weightA + weightB + weightC);
    if (blendsColors) base = blend(colors, triangle, weightB * scale, weightC * scale);
    if (normals) {
      const blended = blend(normals, triangle, weightB * scale, weightC * scale);
      if (!isZero(blended)) normal = alongCameraAxes(blended);
    }
  }
  return shade(base, normal, u, v, z);
}

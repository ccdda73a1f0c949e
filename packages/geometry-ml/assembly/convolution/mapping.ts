// Maps the unit ball to the cube [-1, 1]³, two points at a time. A place holds three vectors: both x, both y, both z.
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import { axes, mapping } from "./inputs";

// Bits of `mapping`. The volume-preserving map is the second and then the third.
const RADIAL = 1;
const SPHERE_TO_CYLINDER = 2;
const CYLINDER_TO_CUBE = 4;

/** a / b, or 0 where b is 0. */
function ratio(a: v128, b: v128): v128 {
  return v128.and(over(a, b), f64x2.ne(b, splat(0)));
}

function withSignOf(magnitude: v128, sign: v128): v128 {
  return v128.or(magnitude, v128.xor(sign, f64x2.abs(sign)));
}

function horner(sum: v128, z: v128, coefficient: f64): v128 {
  return plus(times(sum, z), splat(coefficient));
}

/** atan(a / b) for 0 ≤ a ≤ b, by the rational approximation of Moshier's Cephes library. */
function arctangent(a: v128, b: v128): v128 {
  const isLarge = f64x2.gt(a, times(b, splat(0.66)));
  const x = ratio(minus(a, v128.and(b, isLarge)), plus(b, v128.and(a, isLarge)));
  const z = times(x, x);
  let p = horner(splat(-0.8750608600031904), z, -16.157537187333652);
  p = horner(horner(horner(p, z, -75.00855792314705), z, -122.88666844901361), z, -64.85021904942025);
  let q = horner(plus(z, splat(24.858464901423062)), z, 165.02700983169885);
  q = horner(horner(horner(q, z, 432.88106049129027), z, 485.3903996359137), z, 194.5506571482614);
  return plus(v128.and(splat(Math.PI / 4), isLarge), plus(x, times(x, over(times(z, p), q))));
}

function stretchRadially(place: usize): void {
  const x = v128.load(place);
  const y = v128.load(place, 16);
  const z = v128.load(place, 32);
  const radius = f64x2.sqrt(plus(plus(times(x, x), times(y, y)), times(z, z)));
  const scale = ratio(radius, f64x2.pmax(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z)));
  v128.store(place, times(x, scale));
  v128.store(place, times(y, scale), 16);
  v128.store(place, times(z, scale), 32);
}

/** Griepentrog, Höppner, Kaiser and Rehberg (2008): the polar cones go to the cylinder's ends, the rest to its side. */
function sphereToCylinder(place: usize): void {
  const x = v128.load(place);
  const y = v128.load(place, 16);
  const z = v128.load(place, 32);
  const across = plus(times(x, x), times(y, y));
  const squared = plus(across, times(z, z));
  const radius = f64x2.sqrt(squared);
  const isPolar = f64x2.gt(times(splat(1.25), times(z, z)), across);
  const above = v128.bitselect(times(splat(3), radius), squared, isPolar);
  const below = v128.bitselect(plus(radius, f64x2.abs(z)), across, isPolar);
  const scale = f64x2.sqrt(ratio(above, below));
  v128.store(place, times(x, scale));
  v128.store(place, times(y, scale), 16);
  v128.store(place, v128.bitselect(withSignOf(radius, z), times(splat(1.5), z), isPolar), 32);
}

/** Each circle about the z axis becomes a square, with equal arcs going to equal lengths. */
function cylinderToCube(place: usize): void {
  const x = v128.load(place);
  const y = v128.load(place, 16);
  const radius = f64x2.sqrt(plus(times(x, x), times(y, y)));
  const width = f64x2.abs(x);
  const height = f64x2.abs(y);
  const angle = arctangent(f64x2.pmin(width, height), f64x2.pmax(width, height));
  const along = times(radius, times(splat(4 / Math.PI), angle));
  const isWide = f64x2.le(height, width);
  v128.store(place, withSignOf(v128.bitselect(radius, along, isWide), x));
  v128.store(place, withSignOf(v128.bitselect(along, radius, isWide), y), 16);
}

export function mapToCube(place: usize): void {
  if (mapping & RADIAL) stretchRadially(place);
  if (mapping & SPHERE_TO_CYLINDER) sphereToCylinder(place);
  if (mapping & CYLINDER_TO_CUBE) cylinderToCube(place);
}

/** The tap coordinates along one axis, of a place that has been mapped. */
export function tapCoordinate(place: usize, axis: usize): v128 {
  const line = axes + axis * 24;
  return plus(times(v128.load(place + axis * 16), v128.load64_splat(line)), v128.load64_splat(line, 8));
}

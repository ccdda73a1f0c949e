// P and Q of shells round a fluid core or a vacuum.
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import { coreDensityRatio, densityRatio, innerShare } from "./inputs";
import {
  D_CORE,
  INNER_SLOPE,
  INNER_VALUE,
  LONGITUDINAL,
  modeAt,
  OUTER_SLOPE,
  OUTER_VALUE,
  SOLUTION_BYTES,
  TRANSVERSE,
} from "./modes";
import { storeBoundary } from "./uniform";

/** G = r (∂p/∂r)/p in the core. For a vacuum the core's density is 0, and any G but 0 gives pressure release. */
function coreSlope(mode: usize, n: i32): v128 {
  return coreDensityRatio > 0 ? minus(splat(f64(n)), v128.load(mode + D_CORE)) : splat(1);
}

/** By how much one solution alone misses the condition at the core. */
function fluidMismatch(solution: usize, g: v128): v128 {
  return minus(
    times(splat(coreDensityRatio), v128.load(solution + INNER_SLOPE)),
    times(g, v128.load(solution + INNER_VALUE)),
  );
}

function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return minus(times(a, b), times(c, d));
}

export function fluidShell(modes: usize, last: i32): void {
  for (let n = 0; n <= last; n++) {
    const mode = modeAt(modes, n);
    const j = mode + LONGITUDINAL;
    const y = j + SOLUTION_BYTES;
    const cj = fluidMismatch(j, coreSlope(mode, n));
    const cy = fluidMismatch(y, coreSlope(mode, n));
    const slope = cross(cy, v128.load(j + OUTER_SLOPE), cj, v128.load(y + OUTER_SLOPE));
    storeBoundary(
      mode,
      times(splat(densityRatio), slope),
      cross(cy, v128.load(j + OUTER_VALUE), cj, v128.load(y + OUTER_VALUE)),
    );
  }
}

// The solid shell (Goodman and Stern 1962) has a column for each of the four solutions, with these rows:
// displacement and normal stress outside, the condition at the core, and shear stress outside and inside.
const DISPLACEMENT: usize = 0;
const STRESS: usize = 16;
const CORE: usize = 32;
const OUTER_SHEAR: usize = 48;
const INNER_SHEAR: usize = 64;
const COLUMN_BYTES: usize = 80;

// Below, l is n (n + 1), h is (ω r/c_t)²/2, and z and slope are a solution and x times its derivative.
function displacement(isShear: bool, l: v128, z: v128, slope: v128): v128 {
  return isShear ? times(l, z) : slope;
}

function normalStress(isShear: bool, l: v128, h: v128, z: v128, slope: v128): v128 {
  return isShear ? times(l, minus(slope, z)) : minus(times(minus(l, h), z), plus(slope, slope));
}

function shearStress(isShear: bool, l: v128, h: v128, z: v128, slope: v128): v128 {
  return isShear ? minus(times(minus(minus(l, splat(1)), h), z), slope) : minus(slope, z);
}

/** Stores one solution's column, divided by its largest entry. */
function storeColumn(column: usize, solution: usize, isShear: bool, l: v128, h: v128, g: v128): void {
  const z = v128.load(solution + OUTER_VALUE);
  const slope = v128.load(solution + OUTER_SLOPE);
  const zInner = v128.load(solution + INNER_VALUE);
  const slopeInner = v128.load(solution + INNER_SLOPE);
  const hInner = times(h, splat(innerShare * innerShare));
  const inertia = times(times(splat(coreDensityRatio), hInner), displacement(isShear, l, zInner, slopeInner));
  v128.store(column + DISPLACEMENT, displacement(isShear, l, z, slope));
  v128.store(column + STRESS, normalStress(isShear, l, h, z, slope));
  v128.store(column + CORE, plus(times(g, normalStress(isShear, l, hInner, zInner, slopeInner)), inertia));
  v128.store(column + OUTER_SHEAR, shearStress(isShear, l, h, z, slope));
  v128.store(column + INNER_SHEAR, shearStress(isShear, l, hInner, zInner, slopeInner));
  let largest = splat(1e-300);
  for (let row: usize = 0; row < COLUMN_BYTES; row += 16)
    largest = f64x2.pmax(largest, f64x2.abs(v128.load(column + row)));
  for (let row: usize = 0; row < COLUMN_BYTES; row += 16)
    v128.store(column + row, over(v128.load(column + row), largest));
}

/** The 2 × 2 minor of two rows in columns i and j. */
function minor(matrix: usize, upper: usize, lower: usize, i: usize, j: usize): v128 {
  const left = matrix + i * COLUMN_BYTES;
  const right = matrix + j * COLUMN_BYTES;
  return cross(v128.load(left + upper), v128.load(right + lower), v128.load(right + upper), v128.load(left + lower));
}

/** det[row; core; outer shear; inner shear], by Laplace's expansion in the first two rows. Mode 0 has no shear. */
function determinant(matrix: usize, row: usize, n: i32): v128 {
  if (n === 0) return minor(matrix, row, CORE, 0, 1);
  let sum = splat(0);
  for (let i: usize = 1; i < 4; i++) {
    // The cyclic orders of the other three columns are even permutations.
    const j = (i % 3) + 1;
    const k = (j % 3) + 1;
    sum = plus(sum, times(minor(matrix, row, CORE, 0, i), minor(matrix, OUTER_SHEAR, INNER_SHEAR, j, k)));
    sum = plus(sum, times(minor(matrix, row, CORE, j, k), minor(matrix, OUTER_SHEAR, INNER_SHEAR, 0, i)));
  }
  return sum;
}

export function solidShell(modes: usize, last: i32, xTransverse: v128): void {
  const h = times(splat(0.5), times(xTransverse, xTransverse));
  // The record after the last mode is spare.
  const matrix = modeAt(modes, last + 1);
  for (let n = 0; n <= last; n++) {
    const mode = modeAt(modes, n);
    const l = splat(f64(n) * f64(n + 1));
    for (let i: usize = 0; i < 4; i++) {
      const solution = mode + (i < 2 ? LONGITUDINAL : TRANSVERSE) + (i % 2) * SOLUTION_BYTES;
      storeColumn(matrix + i * COLUMN_BYTES, solution, i >= 2, l, h, coreSlope(mode, n));
    }
    const p = times(times(splat(-densityRatio), h), determinant(matrix, DISPLACEMENT, n));
    storeBoundary(mode, p, determinant(matrix, STRESS, n));
  }
}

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
// displacement, normal stress and shear stress outside; the condition at the core; and shear stress inside.
const DISPLACEMENT: usize = 0;
const STRESS: usize = 16;
const OUTER_SHEAR: usize = 32;
const CORE: usize = 48;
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

/** Exchanges two columns, in the lanes where the second has the larger entry in `row`. */
function putLargerFirst(first: usize, second: usize, row: usize): void {
  const isLarger = f64x2.gt(f64x2.abs(v128.load(second + row)), f64x2.abs(v128.load(first + row)));
  for (let at: usize = 0; at <= row; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(first + at, v128.bitselect(b, a, isLarger));
    v128.store(second + at, v128.bitselect(a, b, isLarger));
  }
}

/** Takes from a column the multiple of the pivot column that clears its entry in `row`. */
function clearEntry(column: usize, pivot: usize, row: usize): void {
  const entry = v128.load(column + row);
  const factor = v128.and(over(entry, v128.load(pivot + row)), f64x2.ne(entry, splat(0)));
  for (let at: usize = 0; at < row; at += 16) {
    const old = v128.load(column + at);
    const rest = minus(old, times(factor, v128.load(pivot + at)));
    // Round a tiny core the two y solutions cancel. What is left of them must still outweigh the j solutions there,
    // so an exact 0 is given the size of its rounding error.
    v128.store(column + at, v128.bitselect(times(old, splat(5e-17)), rest, f64x2.eq(rest, splat(0))));
  }
}

/**
 * Gaussian elimination, from `lastRow` up to `firstRow`. It leaves in the last column the one mixture of solutions that
 * meets all the conditions. Determinants would give the same, but lose far more digits for thin shells and small cores.
 */
function eliminate(matrix: usize, columns: usize, lastRow: usize, firstRow: usize): usize {
  const end = matrix + columns * COLUMN_BYTES;
  let pivot = matrix;
  for (let row = lastRow; row >= firstRow; row -= 16) {
    for (let other = pivot + COLUMN_BYTES; other < end; other += COLUMN_BYTES) putLargerFirst(pivot, other, row);
    for (let other = pivot + COLUMN_BYTES; other < end; other += COLUMN_BYTES) clearEntry(other, pivot, row);
    pivot += COLUMN_BYTES;
  }
  return pivot;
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
    // Mode 0 has no shear: only the longitudinal solutions, and the condition at the core.
    const mixture = n === 0 ? eliminate(matrix, 2, CORE, CORE) : eliminate(matrix, 4, INNER_SHEAR, OUTER_SHEAR);
    storeBoundary(
      mode,
      times(times(splat(-densityRatio), h), v128.load(mixture + DISPLACEMENT)),
      v128.load(mixture + STRESS),
    );
  }
}

import { entry, minus, over, plus, splat, times } from "./lanes";
import { cosine, sine } from "./trig";

/** Rows per unit of x; 1.5 × 2⁵², whose addition rounds to a whole number; the end of the table. */
const CONSTANTS = memory.data<f64>([8, 6755399441055744.0, 64]);
const ROW_BYTES: usize = 48;

/** A row's even and odd terms, as polynomials in u = t², one to a lane. */
function halves(row: usize, u: v128): v128 {
  return plus(v128.load(row), times(u, plus(v128.load(row, 16), times(u, v128.load(row, 32)))));
}

function fromTable(x: v128, table: usize): v128 {
  const scaled = times(x, entry(CONSTANTS, 0));
  const rounded = plus(scaled, entry(CONSTANTS, 1));
  const t = minus(scaled, minus(rounded, entry(CONSTANTS, 1)));
  const u = times(t, t);
  const first = halves(table + usize(i32x4.extract_lane(rounded, 0)) * ROW_BYTES, v128.shuffle<f64>(u, u, 0, 0));
  const second = halves(table + usize(i32x4.extract_lane(rounded, 2)) * ROW_BYTES, v128.shuffle<f64>(u, u, 1, 1));
  return plus(v128.shuffle<f64>(first, second, 0, 2), times(t, v128.shuffle<f64>(first, second, 1, 3)));
}

/** Hankel's expansion (Abramowitz and Stegun 9.2.5), in the lanes that are beyond the table. */
function withLargeLane(x: v128, table: usize, isInTable: v128): v128 {
  const w = over(splat(1), x);
  const u = times(w, w);
  const p = plus(
    splat(1),
    times(u, plus(splat(0.1171875), times(u, plus(splat(-0.144195556640625), times(u, splat(0.6765925884246826)))))),
  );
  const q = times(w, plus(splat(0.375), times(u, plus(splat(-0.1025390625), times(u, splat(0.2775764465332031))))));
  const wave = plus(times(plus(p, q), sine(x)), times(minus(q, p), cosine(x)));
  const large = times(times(wave, w), f64x2.sqrt(times(w, splat(4 / Math.PI))));
  return v128.bitselect(fromTable(v128.and(x, isInTable), table), large, isInTable);
}

/** 2 J₁(x)/x for x ≥ 0, to 3e-13 absolute. `table` is the address of a copy of `jincTable()`. */
export function jinc(x: v128, table: usize): v128 {
  const isInTable = f64x2.le(x, entry(CONSTANTS, 2));
  return i64x2.all_true(isInTable) ? fromTable(x, table) : withLargeLane(x, table, isInTable);
}

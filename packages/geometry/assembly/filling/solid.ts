// The even-odd rule along x: a triangle flips one bit in each row that it crosses, and a running XOR fills between.
// Whether a row meets a triangle is decided exactly, so a closed mesh flips each row an even number of times.
import { minus, splat, times } from "@scatterkit/numerics/assembly";
import { bitBytes, bits, countX, countY, countZ } from "./inputs";
import { bitOf, high, low } from "./lattice";

/** Stands for a side that only the tie rule decides. */
const TINY: f64 = 1e-300;
/** Rows of a triangle that is no wider than this are tried without narrowing them first. */
const NARROW: f64 = 3;

function upperHalf(value: f64): f64 {
  const scaled = value * 134217729;
  return scaled - (scaled - value);
}

/** a b less its rounded value, exactly (Dekker 1971). */
function productError(a: f64, b: f64): f64 {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/** On an edge, the row counts as moved by (ε, ε²) (Edelsbrunner and Mücke 1990). */
function tiedSide(p: v128, q: v128): f64 {
  const rest = productError(low(p), high(q)) - productError(high(p), low(q));
  if (rest !== 0) return rest;
  const slope = high(p) !== high(q) ? high(p) - high(q) : low(q) - low(p);
  return slope === 0 ? 0 : copysign(TINY, slope);
}

/** p × q, for ends (y, z) that are measured from the row. Its sign is exact, and 0 only if the ends are equal. */
function side(p: v128, q: v128): f64 {
  const products = times(p, v128.shuffle<f64>(q, q, 1, 0));
  const area = low(products) - high(products);
  return area !== 0 ? area : tiedSide(p, q);
}

function crossRow(a: usize, b: usize, c: usize, y: f64, z: f64): void {
  const center = f64x2(y + 0.5, z + 0.5);
  const p = minus(v128.load(a, 8), center);
  const q = minus(v128.load(b, 8), center);
  const r = minus(v128.load(c, 8), center);
  const weightA = side(q, r);
  const weightB = side(r, p);
  const weightC = side(p, q);
  if (!(weightA > 0 ? weightB > 0 && weightC > 0 : weightA < 0 && weightB < 0 && weightC < 0)) return;
  const sum = weightA + weightB + weightC;
  const start = load<f64>(a);
  const x = start + (weightB / sum) * (load<f64>(b) - start) + (weightC / sum) * (load<f64>(c) - start);
  // A crossing beyond the row's end flips the first bit of the next row, which ends the run just there.
  const bit = bitOf(min(max(ceil(x - 0.5), 0), countX), y, z);
  atomic.xor<u32>(bits + usize(bit >> 5) * 4, u32(1) << (bit & 31));
}

/** Widens (least y, -greatest y) by where an edge passes the height z. */
function widen(range: v128, p: v128, q: v128, z: f64): v128 {
  if (z < min(high(p), high(q)) || z > max(high(p), high(q)) || high(p) === high(q)) return range;
  const y = low(p) + ((z - high(p)) / (high(q) - high(p))) * (low(q) - low(p));
  const margin = 1e-12 * (1 + abs(low(p)) + abs(low(q)));
  return f64x2.pmin(range, f64x2(y - margin, -y - margin));
}

export function crossTriangle(a: usize, b: usize, c: usize): void {
  const p = v128.load(a, 8);
  const q = v128.load(b, 8);
  const r = v128.load(c, 8);
  const first = f64x2.pmax(f64x2.ceil(minus(f64x2.pmin(f64x2.pmin(p, q), r), splat(0.5))), splat(0));
  const top = f64x2.floor(minus(f64x2.pmax(f64x2.pmax(p, q), r), splat(0.5)));
  const last = f64x2.pmin(top, f64x2(countY - 1, countZ - 1));
  if (v128.any_true(f64x2.gt(first, last))) return;
  for (let z = high(first); z <= high(last); z++) {
    let firstY = low(first);
    let lastY = low(last);
    if (lastY - firstY > NARROW) {
      const range = widen(widen(widen(splat(Infinity), p, q, z + 0.5), q, r, z + 0.5), r, p, z + 0.5);
      firstY = max(firstY, ceil(low(range) - 0.5));
      lastY = min(lastY, floor(-high(range) - 0.5));
    }
    for (let y = firstY; y <= lastY; y++) crossRow(a, b, c, y, z);
  }
}

/** Turns the flips into cells. One task, as each word depends on all before it. */
export function fillBetweenFlips(_task: i32, _thread: i32): void {
  let inside: i64 = 0;
  for (let at = bits; at < bits + bitBytes; at += 16) {
    let words = v128.load(at);
    if (!v128.any_true(words)) {
      if (inside) v128.store(at, i64x2.splat(-1));
      continue;
    }
    for (let shift = 1; shift < 64; shift <<= 1) words = v128.xor(words, i64x2.shl(words, shift));
    const first = i64x2.extract_lane(words, 0) ^ inside;
    const second = i64x2.extract_lane(words, 1) ^ (first >> 63);
    v128.store(at, i64x2(first, second));
    inside = second >> 63;
  }
}

// The integral along a straight part of the body (Stanton, Chu and Wiebe 1998, eq. 5), for two parts at a time:
//
//     f = (k² ℓ/8) ∫ P C a² jinc(2 k a c/h) exp(2i k n·r/h̄) dt,   t from −1 to 1,   c = |n × e|
//
// Gauss nodes come in pairs ±t, whose phases about the middle are opposite, so one sine and cosine serve two nodes.
import {
  cosine,
  jinc,
  minus,
  over,
  plus,
  reducedCosine,
  reducedSine,
  sine,
  splat,
  times,
} from "@scatterkit/numerics/assembly";
import { isLineForm, jincTable, orders, rules } from "./inputs";

// The fields of a record, as src/integral/parts.ts writes them. Each is a vector, with one part in each lane.
/** 2 r/h̄ at the middle, its change from there to the end, and the unit direction e: three vectors each. */
const MIDDLE: usize = 0;
const HALF_STEP: usize = 48;
const DIRECTION: usize = 96;
/** a, g and h at the middle, each followed by its change from there to the end. */
const RADIUS: usize = 144;
const DENSITY: usize = 176;
const SPEED: usize = 208;
/** ℓ/8, and 2 |Δ(a/h)|. */
const WEIGHT: usize = 240;
const TAPER: usize = 256;
export const PIECE: usize = 272;
export const RECORD_BYTES: usize = 288;

// As in src/integral/rules.ts.
const WIDEST_PANEL: f64 = 100;
const ORDERS_PER_RADIAN: f64 = 32;
const RULE_BYTES: usize = 400;

/** What `integratePair` found: a function returns only one value. */
export let pairRe: v128 = i32x4.splat(0);
export let pairIm: v128 = i32x4.splat(0);

function dot(vector: usize, x: v128, y: v128, z: v128): v128 {
  return plus(plus(times(x, v128.load(vector)), times(y, v128.load(vector, 16))), times(z, v128.load(vector, 32)));
}

/** |n × e|. From the cross product it stays accurate end on, where 1 − (n·e)² would cancel. */
function sineBetween(e: usize, x: v128, y: v128, z: v128): v128 {
  const u = minus(times(y, v128.load(e, 32)), times(z, v128.load(e, 16)));
  const v = minus(times(z, v128.load(e)), times(x, v128.load(e, 32)));
  const w = minus(times(x, v128.load(e, 16)), times(y, v128.load(e)));
  return f64x2.sqrt(plus(plus(times(u, u), times(v, v)), times(w, w)));
}

function along(field: usize, t: v128): v128 {
  return plus(v128.load(field), times(t, v128.load(field, 16)));
}

/** P C, where C = 1/(g h²) + 1/g − 2. */
function contrast(g: v128, slowness: v128): v128 {
  const c = minus(over(plus(times(slowness, slowness), splat(1)), g), splat(2));
  return isLineForm ? times(c, slowness) : c;
}

/** a² jinc(2 k c a/h), where `spread` is 2 k c/h. */
function section(record: usize, t: v128, spread: v128, table: usize): v128 {
  const a = along(record + RADIUS, t);
  return times(times(a, a), jinc(f64x2.abs(times(spread, a)), table));
}

/** The whole amplitude at t, for a part along which g or h changes. `across` is 2 k c. */
function gradedSection(record: usize, t: v128, across: v128, table: usize): v128 {
  const slowness = over(splat(1), along(record + SPEED, t));
  return times(contrast(along(record + DENSITY, t), slowness), section(record, t, times(across, slowness), table));
}

/** Sets pairRe and pairIm to f/k² of a record's two parts, for the wave vector (kx, ky, kz). */
export function integratePair(record: usize, kx: v128, ky: v128, kz: v128): void {
  const table = jincTable;
  const halfPhase = dot(record + HALF_STEP, kx, ky, kz);
  const kc = sineBetween(record + DIRECTION, kx, ky, kz);
  const across = plus(kc, kc);

  // The phase that a part spans sets the number of nodes; both lanes take the larger.
  const spans = plus(f64x2.abs(plus(halfPhase, halfPhase)), times(kc, v128.load(record + TAPER)));
  const span = f64x2.extract_lane(f64x2.pmax(spans, v128.shuffle<f64>(spans, spans, 1, 0)), 0);
  let panels: f64 = 1;
  let share: f64 = 1;
  if (span > WIDEST_PANEL) {
    panels = Math.ceil(span / WIDEST_PANEL);
    share = 1 / panels;
  }
  const order = load<u8>(orders + usize(i32(span * share * ORDERS_PER_RADIAN)));
  const rule = rules + usize(order) * RULE_BYTES;
  const ruleEnd = rule + 16 + usize(order >> 1) * 16;

  const isGraded = v128.any_true(v128.or(v128.load(record + DENSITY, 16), v128.load(record + SPEED, 16)));
  const slowness = over(splat(1), v128.load(record + SPEED));
  const spread = times(across, slowness);
  let sumRe = splat(0);
  let sumIm = sumRe;
  for (let panel: f64 = 0; panel < panels; panel++) {
    const center = splat((2 * panel + 1 - panels) * share);
    let re = splat(0);
    let im = re;
    if (order & 1) {
      const middle = isGraded ? gradedSection(record, center, across, table) : section(record, center, spread, table);
      re = times(v128.load64_splat(rule), middle);
    }
    for (let node = rule + 16; node < ruleEnd; node += 16) {
      const t = times(v128.load64_splat(node), splat(share));
      const weight = v128.load64_splat(node, 8);
      const ahead = isGraded
        ? gradedSection(record, plus(center, t), across, table)
        : section(record, plus(center, t), spread, table);
      const behind = isGraded
        ? gradedSection(record, minus(center, t), across, table)
        : section(record, minus(center, t), spread, table);
      const phase = times(halfPhase, t);
      const even = times(weight, plus(ahead, behind));
      const odd = times(weight, minus(ahead, behind));
      if (span < Math.PI) {
        re = plus(re, times(even, reducedCosine(phase)));
        im = plus(im, times(odd, reducedSine(phase)));
      } else {
        re = plus(re, times(even, cosine(phase)));
        im = plus(im, times(odd, sine(phase)));
      }
    }
    const phase = plus(dot(record + MIDDLE, kx, ky, kz), times(halfPhase, center));
    const cos = cosine(phase);
    const sin = sine(phase);
    sumRe = plus(sumRe, minus(times(re, cos), times(im, sin)));
    sumIm = plus(sumIm, plus(times(re, sin), times(im, cos)));
  }
  let scale = times(v128.load(record + WEIGHT), splat(share));
  if (!isGraded) scale = times(scale, contrast(v128.load(record + DENSITY), slowness));
  pairRe = times(scale, sumRe);
  pairIm = times(scale, sumIm);
}

// The field of solved dipoles, far away and nearby, in double precision.
import { cosine, minus, over, plus, productIm, productRe, sine, splat, times } from "@scatterkit/numerics/assembly";
import {
  answers,
  countA,
  countB,
  countC,
  lineStarts,
  moments,
  positionsA,
  positionsB,
  positionsC,
  queries,
  queryStarts,
  siteRows,
  wavenumber,
} from "./inputs";

/** A complex 3-vector, with (re, im) in each of three vectors. */
const TRIPLE_BYTES: usize = 48;

/** Stores exp(−i k position) as (re, im) for each position. */
function storePhases(phases: usize, positions: usize, count: i32, k: f64): void {
  for (let i: usize = 0; i < usize(count); i += 2) {
    const angle = times(splat(-k), v128.load(positions + i * 8));
    const cos = cosine(angle);
    const sin = sine(angle);
    v128.store(phases + i * 16, v128.shuffle<f64>(cos, sin, 0, 2));
    v128.store(phases + i * 16, v128.shuffle<f64>(cos, sin, 1, 3), 16);
  }
}

/** Joins Σ z cos and Σ z sin into Σ z (cos + i sin). */
function joined(withCos: v128, withSin: v128): v128 {
  return plus(withCos, times(v128.shuffle<f64>(withSin, withSin, 1, 0), f64x2(-1, 1)));
}

/** Stores the sum of `count` triples, each times its phase: the next one, or the one that `rows` names. */
function storeWeightedSum(target: usize, triples: usize, count: i32, phases: usize, rows: usize): void {
  let aCos = splat(0);
  let aSin = aCos;
  let bCos = aCos;
  let bSin = aCos;
  let cCos = aCos;
  let cSin = aCos;
  for (let i: usize = 0; i < usize(count); i++, triples += TRIPLE_BYTES) {
    const phase = phases + (rows ? load<usize>(rows + i * 4) : i) * 16;
    const cos = v128.load64_splat(phase);
    const sin = v128.load64_splat(phase, 8);
    const a = v128.load(triples);
    const b = v128.load(triples, 16);
    const c = v128.load(triples, 32);
    aCos = plus(aCos, times(a, cos));
    aSin = plus(aSin, times(a, sin));
    bCos = plus(bCos, times(b, cos));
    bSin = plus(bSin, times(b, sin));
    cCos = plus(cCos, times(c, cos));
    cSin = plus(cSin, times(c, sin));
  }
  v128.store(target, joined(aCos, aSin));
  v128.store(target, joined(bCos, bSin), 16);
  v128.store(target, joined(cCos, cSin), 32);
}

/** Σ P exp(−i k·r) for wave vectors that share their A component. The phase factorises, so the sum goes axis by axis. */
export function farField(task: i32, own: usize): void {
  const lineSums = own;
  const planeSums = lineSums + usize(countB * countC) * TRIPLE_BYTES;
  const phases = planeSums + usize(countB) * TRIPLE_BYTES;
  const first = load<usize>(queryStarts + usize(task) * 4);
  storePhases(phases, positionsA, countA, load<f64>(queries + first * 24));
  for (let line: usize = 0; line < usize(countB * countC); line++) {
    const start = load<usize>(lineStarts + line * 4);
    const count = load<i32>(lineStarts + line * 4, 4) - i32(start);
    storeWeightedSum(
      lineSums + line * TRIPLE_BYTES,
      moments + start * TRIPLE_BYTES,
      count,
      phases,
      siteRows + start * 4,
    );
  }
  for (let query = first; query < load<usize>(queryStarts + usize(task) * 4, 4); query++) {
    storePhases(phases, positionsC, countC, load<f64>(queries + query * 24, 16));
    for (let b: usize = 0; b < usize(countB); b++) {
      storeWeightedSum(planeSums + b * TRIPLE_BYTES, lineSums + b * usize(countC) * TRIPLE_BYTES, countC, phases, 0);
    }
    storePhases(phases, positionsB, countB, load<f64>(queries + query * 24, 8));
    storeWeightedSum(answers + query * TRIPLE_BYTES, planeSums, countB, phases, 0);
  }
}

/** Adds a P + R (b R·P) to one component's sums, which are a cell. */
function addComponent(
  sum: usize,
  moment: usize,
  offset: v128,
  aRe: v128,
  aIm: v128,
  radialRe: v128,
  radialIm: v128,
): void {
  const re = v128.load64_splat(moment);
  const im = v128.load64_splat(moment, 8);
  v128.store(sum, plus(v128.load(sum), plus(productRe<f64>(aRe, aIm, re, im), times(offset, radialRe))));
  v128.store(sum, plus(v128.load(sum, 16), plus(productIm<f64>(aRe, aIm, re, im), times(offset, radialIm))), 16);
}

function offsetDot(moment: usize, a: v128, b: v128, c: v128): v128 {
  return plus(
    plus(times(a, v128.load64_splat(moment)), times(b, v128.load64_splat(moment, 16))),
    times(c, v128.load64_splat(moment, 32)),
  );
}

/** Adds the field of one dipole at the offsets (a, b, c) of two points. A point on the dipole gets nothing from it. */
function addDipole(sums: usize, moment: usize, a: v128, b: v128, c: v128): void {
  const square = plus(plus(times(a, a), times(b, b)), times(c, c));
  const r = f64x2.sqrt(square);
  const inverse = v128.and(over(splat(1), r), f64x2.gt(square, splat(1e-18)));
  const inverseSquare = times(inverse, inverse);
  const u = times(r, splat(wavenumber));
  const waveRe = times(cosine(u), times(inverseSquare, inverse));
  const waveIm = times(sine(u), times(inverseSquare, inverse));
  const aRe = productRe<f64>(minus(times(u, u), splat(1)), u, waveRe, waveIm);
  const aIm = productIm<f64>(minus(times(u, u), splat(1)), u, waveRe, waveIm);
  const factorRe = times(minus(splat(3), times(u, u)), inverseSquare);
  const factorIm = times(times(splat(-3), u), inverseSquare);
  const bRe = productRe<f64>(factorRe, factorIm, waveRe, waveIm);
  const bIm = productIm<f64>(factorRe, factorIm, waveRe, waveIm);
  const dotRe = offsetDot(moment, a, b, c);
  const dotIm = offsetDot(moment + 8, a, b, c);
  const radialRe = productRe<f64>(bRe, bIm, dotRe, dotIm);
  const radialIm = productIm<f64>(bRe, bIm, dotRe, dotIm);
  addComponent(sums, moment, a, aRe, aIm, radialRe, radialIm);
  addComponent(sums + 32, moment + 16, b, aRe, aIm, radialRe, radialIm);
  addComponent(sums + 64, moment + 32, c, aRe, aIm, radialRe, radialIm);
}

function coordinates(query: usize, axis: usize): v128 {
  return f64x2(load<f64>(queries + query * 24 + axis * 8), load<f64>(queries + query * 24 + axis * 8, 24));
}

/** Σ G P with the point dipole's G, for two points at a time. */
export function nearField(task: i32, sums: usize): void {
  for (
    let query = load<usize>(queryStarts + usize(task) * 4);
    query < load<usize>(queryStarts + usize(task) * 4, 4);
    query += 2
  ) {
    for (let at: usize = 0; at < 96; at += 16) v128.store(sums + at, splat(0));
    const pointA = coordinates(query, 0);
    for (let line = 0; line < countB * countC; line++) {
      const b = minus(coordinates(query, 1), v128.load64_splat(positionsB + usize(line / countC) * 8));
      const c = minus(coordinates(query, 2), v128.load64_splat(positionsC + usize(line % countC) * 8));
      const end = load<usize>(lineStarts + usize(line) * 4, 4);
      for (let site = load<usize>(lineStarts + usize(line) * 4); site < end; site++) {
        const a = minus(pointA, v128.load64_splat(positionsA + load<usize>(siteRows + site * 4) * 8));
        addDipole(sums, moments + site * TRIPLE_BYTES, a, b, c);
      }
    }
    for (let component: usize = 0; component < 3; component++) {
      const re = v128.load(sums + component * 32);
      const im = v128.load(sums + component * 32, 16);
      v128.store(answers + query * TRIPLE_BYTES + component * 16, v128.shuffle<f64>(re, im, 0, 2));
      v128.store(answers + query * TRIPLE_BYTES + component * 16, v128.shuffle<f64>(re, im, 1, 3), 48);
    }
  }
}

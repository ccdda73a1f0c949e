// The vector operations of the Krylov solvers. Sums are taken in double precision, a short run at a time.
// A vector is [re, im][class][…], where the tasks are a multiple of the classes: so each task is within one class.
import { productIm, productRe, splatOf, sumOfLanes, widened } from "@scatterkit/numerics/assembly";
import { address, argument, FIRST, NUMBERS, SECOND, shareStart, TARGET, TASKS } from "./arguments";
import { partialSums } from "./inputs";

const RUN_BYTES: usize = 256;

/** The numbers are the bytes from a vector's real parts to its imaginary parts, the classes, and [class][α, β][re, im]. */
const HALF_BYTES = NUMBERS;
const CLASSES = NUMBERS + 1;
const FACTORS = NUMBERS + 2;

function taskOffset(task: i32): usize {
  return usize(shareStart(task, i32(address(HALF_BYTES) / 16))) * 16;
}

function storeSums(task: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(partialSums + usize(task) * 32, f64x2(sumOfLanes(first), sumOfLanes(second)));
  v128.store(partialSums + usize(task) * 32, f64x2(sumOfLanes(third), sumOfLanes(fourth)), 16);
}

/** target = α first + β second. Its sums are Σ re², Σ im² and Σ re im of the target. */
export function combine<T>(task: i32): void {
  const half = address(HALF_BYTES);
  const target = address(TARGET);
  const u = address(FIRST);
  const v = address(SECOND);
  const factors = FACTORS + 4 * ((task * i32(argument(CLASSES))) / i32(argument(TASKS)));
  const alphaRe = splatOf<T>(argument(factors));
  const alphaIm = splatOf<T>(argument(factors + 1));
  const betaRe = splatOf<T>(argument(factors + 2));
  const betaIm = splatOf<T>(argument(factors + 3));
  const end = taskOffset(task + 1);
  let reRe = f64x2.splat(0);
  let imIm = reRe;
  let reIm = reRe;
  for (let at = taskOffset(task); at < end; ) {
    let runReRe = splatOf<T>(0);
    let runImIm = runReRe;
    let runReIm = runReRe;
    for (const stop = min(at + RUN_BYTES, end); at < stop; at += 16) {
      const uRe = v128.load(u + at);
      const uIm = v128.load(u + at + half);
      const vRe = v128.load(v + at);
      const vIm = v128.load(v + at + half);
      const re = v128.add<T>(productRe<T>(uRe, uIm, alphaRe, alphaIm), productRe<T>(vRe, vIm, betaRe, betaIm));
      const im = v128.add<T>(productIm<T>(uRe, uIm, alphaRe, alphaIm), productIm<T>(vRe, vIm, betaRe, betaIm));
      v128.store(target + at, re);
      v128.store(target + at + half, im);
      runReRe = v128.add<T>(runReRe, v128.mul<T>(re, re));
      runImIm = v128.add<T>(runImIm, v128.mul<T>(im, im));
      runReIm = v128.add<T>(runReIm, v128.mul<T>(re, im));
    }
    reRe = f64x2.add(reRe, widened<T>(runReRe));
    imIm = f64x2.add(imIm, widened<T>(runImIm));
    reIm = f64x2.add(reIm, widened<T>(runReIm));
  }
  storeSums(task, reRe, imIm, reIm, reIm);
}

/** The sums of the four products of the parts of two vectors: re re, im im, re im, im re. */
export function multiplyParts<T>(task: i32): void {
  const half = address(HALF_BYTES);
  const u = address(FIRST);
  const v = address(SECOND);
  const end = taskOffset(task + 1);
  let reRe = f64x2.splat(0);
  let imIm = reRe;
  let reIm = reRe;
  let imRe = reRe;
  for (let at = taskOffset(task); at < end; ) {
    let runReRe = splatOf<T>(0);
    let runImIm = runReRe;
    let runReIm = runReRe;
    let runImRe = runReRe;
    for (const stop = min(at + RUN_BYTES, end); at < stop; at += 16) {
      const uRe = v128.load(u + at);
      const uIm = v128.load(u + at + half);
      const vRe = v128.load(v + at);
      const vIm = v128.load(v + at + half);
      runReRe = v128.add<T>(runReRe, v128.mul<T>(uRe, vRe));
      runImIm = v128.add<T>(runImIm, v128.mul<T>(uIm, vIm));
      runReIm = v128.add<T>(runReIm, v128.mul<T>(uRe, vIm));
      runImRe = v128.add<T>(runImRe, v128.mul<T>(uIm, vRe));
    }
    reRe = f64x2.add(reRe, widened<T>(runReRe));
    imIm = f64x2.add(imIm, widened<T>(runImIm));
    reIm = f64x2.add(reIm, widened<T>(runReIm));
    imRe = f64x2.add(imRe, widened<T>(runImRe));
  }
  storeSums(task, reRe, imIm, reIm, imRe);
}

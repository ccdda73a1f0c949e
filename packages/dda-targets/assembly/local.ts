// The parts of the system's product that act site by site, before and after the convolution.
// The first vector argument is the unknowns x, and the target is the product.
import { loadSplat, productIm, productRe, splatOf } from "@scatterkit/numerics/assembly";
import { address, FIRST, mirrorSign, shareStart, TARGET } from "./arguments";
import { coefficients, dampingEntries, dampingStarts, dipoles, layerCount, normals, planeBytes, scale } from "./inputs";

/** `coefficients` is T: the self term (re, im), then for each layer 4π/(ε − 1) on three axes, and 1 if it is damped. */
const LAYER_COEFFICIENTS: usize = 7;
/** A damping entry: a weight for each lane, the byte offset from those sites to their neighbours, and the mirror between. */
const ENTRY_BYTES: usize = 24;

/** From a vector's real parts to its imaginary parts. */
function halfBytes(): usize {
  return planeBytes * usize(3 * layerCount);
}

function taskOffset(task: i32, bytes: usize): usize {
  return usize(shareStart(task, i32(bytes / 16))) * 16;
}

/** P = Σ scale × x, over the layers. */
export function toDipoles<T>(task: i32): void {
  const x = address(FIRST);
  const factors = scale;
  const target = dipoles;
  const half = halfBytes();
  const layerBytes = planeBytes * 3;
  const end = taskOffset(task + 1, layerBytes);
  for (let start = taskOffset(task, layerBytes); start < end; start += 16) {
    let re = splatOf<T>(0);
    let im = re;
    for (let at = start; at < half; at += layerBytes) {
      const xRe = v128.load(x + at);
      const xIm = v128.load(x + at + half);
      const sRe = v128.load(factors + at);
      const sIm = v128.load(factors + at + half);
      re = v128.add<T>(re, productRe<T>(xRe, xIm, sRe, sIm));
      im = v128.add<T>(im, productIm<T>(xRe, xIm, sRe, sIm));
    }
    v128.store(target + start, re);
    v128.store(target + start + layerBytes, im);
  }
}

/** x − √α G √α x, where the scale is √α and `dipoles` holds the field. */
export function finishStaircase<T>(task: i32): void {
  const x = address(FIRST);
  const target = address(TARGET);
  const factors = scale;
  const field = dipoles;
  const half = halfBytes();
  const end = taskOffset(task + 1, half);
  for (let at = taskOffset(task, half); at < end; at += 16) {
    const eRe = v128.load(field + at);
    const eIm = v128.load(field + at + half);
    const sRe = v128.load(factors + at);
    const sIm = v128.load(factors + at + half);
    v128.store(target + at, v128.sub<T>(v128.load(x + at), productRe<T>(eRe, eIm, sRe, sIm)));
    v128.store(target + at + half, v128.sub<T>(v128.load(x + at + half), productIm<T>(eRe, eIm, sRe, sIm)));
  }
}

/** One part of P at some sites, where the scale is real. `at` is their offset in the first layer. */
function dipolePart<T>(x: usize, at: usize): v128 {
  const first = v128.mul<T>(v128.load(scale + at), v128.load(x + at));
  if (layerCount === 1) return first;
  const next = at + planeBytes * 3;
  return v128.add<T>(first, v128.mul<T>(v128.load(scale + next), v128.load(x + next)));
}

/** One part of 4π n·(x − √f P) in a layer. */
function normalJump<T>(x: usize, site: usize, layerOffset: usize): v128 {
  let sum = splatOf<T>(0);
  for (let at = site; at < planeBytes * 3; at += planeBytes) {
    const jump = v128.sub<T>(
      v128.load(x + layerOffset + at),
      v128.mul<T>(v128.load(scale + layerOffset + at), dipolePart<T>(x, at)),
    );
    sum = v128.add<T>(sum, v128.mul<T>(v128.load(normals + at), jump));
  }
  return v128.mul<T>(sum, splatOf<T>(4 * Math.PI));
}

/** Sets the target to −i D x at some sites of a layer. `signs` is T as [mirror][component]. */
function storeDamping<T>(target: usize, x: usize, starts: usize, signs: usize): void {
  const plane = planeBytes;
  const half = halfBytes();
  let aRe = splatOf<T>(0);
  let aIm = aRe;
  let bRe = aRe;
  let bIm = aRe;
  let cRe = aRe;
  let cIm = aRe;
  const end = dampingEntries + load<usize>(starts, 4) * ENTRY_BYTES;
  for (let entry = dampingEntries + load<usize>(starts) * ENTRY_BYTES; entry < end; entry += ENTRY_BYTES) {
    const re = x + load<usize>(entry, 16);
    const im = re + half;
    const sign = signs + load<usize>(entry, 20) * 3 * sizeof<T>();
    const weight = v128.load(entry);
    const a = v128.mul<T>(weight, loadSplat<T>(sign, 0));
    aRe = v128.add<T>(aRe, v128.mul<T>(a, v128.load(im)));
    aIm = v128.sub<T>(aIm, v128.mul<T>(a, v128.load(re)));
    const b = v128.mul<T>(weight, loadSplat<T>(sign, 1));
    bRe = v128.add<T>(bRe, v128.mul<T>(b, v128.load(im + plane)));
    bIm = v128.sub<T>(bIm, v128.mul<T>(b, v128.load(re + plane)));
    const c = v128.mul<T>(weight, loadSplat<T>(sign, 2));
    cRe = v128.add<T>(cRe, v128.mul<T>(c, v128.load(im + plane * 2)));
    cIm = v128.sub<T>(cIm, v128.mul<T>(c, v128.load(re + plane * 2)));
  }
  v128.store(target, aRe);
  v128.store(target + half, aIm);
  v128.store(target + plane, bRe);
  v128.store(target + plane + half, bIm);
  v128.store(target + plane * 2, cRe);
  v128.store(target + plane * 2 + half, cIm);
}

/** The smooth surface's product, 4π x/(ε − 1) + 4π n n·(x − √f P) + √f (self P − G P) − i D x, where the scale is √f. */
export function finishSmooth<T>(task: i32, signs: usize): void {
  const x = address(FIRST);
  const target = address(TARGET);
  const half = halfBytes();
  const plane = planeBytes;
  for (let i = 0; i < 12; i++) store<T>(signs + usize(i) * sizeof<T>(), mirrorSign(i / 3, i % 3) as T);
  const end = taskOffset(task + 1, plane);
  for (let layer: usize = 0; layer < usize(layerCount); layer++) {
    const offset = layer * plane * 3;
    const own = coefficients + (2 + layer * LAYER_COEFFICIENTS) * sizeof<T>();
    const damping = loadSplat<T>(own, 6);
    for (let site = taskOffset(task, plane); site < end; site += 16) {
      storeDamping<T>(
        target + offset + site,
        x + offset + site,
        dampingStarts + ((layer * plane + site) / 16) * 4,
        signs,
      );
      const jumpRe = normalJump<T>(x, site, offset);
      const jumpIm = normalJump<T>(x + half, site, offset);
      for (let component: usize = 0; component < 3; component++) {
        const first = site + component * plane;
        const at = first + offset;
        const pRe = dipolePart<T>(x, first);
        const pIm = dipolePart<T>(x + half, first);
        const selfRe = loadSplat<T>(coefficients, 0);
        const selfIm = loadSplat<T>(coefficients, 1);
        const fieldRe = v128.sub<T>(productRe<T>(pRe, pIm, selfRe, selfIm), v128.load(dipoles + first));
        const fieldIm = v128.sub<T>(productIm<T>(pRe, pIm, selfRe, selfIm), v128.load(dipoles + first + plane * 3));
        const root = v128.load(scale + at);
        const normal = v128.load(normals + first);
        let re = v128.add<T>(v128.mul<T>(root, fieldRe), v128.mul<T>(normal, jumpRe));
        let im = v128.add<T>(v128.mul<T>(root, fieldIm), v128.mul<T>(normal, jumpIm));
        const xRe = v128.load(x + at);
        const xIm = v128.load(x + at + half);
        const inverseRe = loadSplat<T>(own, component * 2);
        const inverseIm = loadSplat<T>(own, component * 2 + 1);
        re = v128.add<T>(
          re,
          v128.add<T>(productRe<T>(xRe, xIm, inverseRe, inverseIm), v128.mul<T>(damping, v128.load(target + at))),
        );
        im = v128.add<T>(
          im,
          v128.add<T>(
            productIm<T>(xRe, xIm, inverseRe, inverseIm),
            v128.mul<T>(damping, v128.load(target + at + half)),
          ),
        );
        // Where a material is absent its unknown stays zero.
        const isPresent = v128.ne<T>(root, splatOf<T>(0));
        v128.store(target + at, v128.and(re, isPresent));
        v128.store(target + at + half, v128.and(im, isPresent));
      }
    }
  }
}

// The field of all dipoles at all sites, as a pruned FFT convolution in three steps. Along A, the lanes are four (or
// two) neighbouring lines. The result is transposed so that the lanes are frequencies of A; each such block is then
// transformed along C and B, multiplied by G and transformed back while it is in the cache.
import {
  CELL_BYTES,
  forwardFft,
  inverseFft,
  lanesOf,
  productIm,
  productRe,
  splatOf,
} from "@scatterkit/numerics/assembly";
import { mirrorSign, shareStart } from "./arguments";
import {
  count,
  fold,
  PLAN,
  POINTS,
  pointer,
  ROW_COUNT,
  SLOT_BYTES,
  SLOT_COUNT,
  SLOTS,
  transposeCells,
  unfold,
} from "./axis";
import {
  axisA,
  axisB,
  axisC,
  dipoles,
  green,
  greenBlockBytes,
  lineStarts,
  planeBytes,
  siteRows,
  spans,
  spectrum,
  spectrumBlockBytes,
  spectrumRowBytes,
} from "./inputs";

const TENSOR_BYTES: usize = 6 * CELL_BYTES;

function spanEnd(b: i32, end: i32): i32 {
  return load<i32>(spans + usize(2 * b + end) * 4);
}

/** Copies the sites of neighbouring lines between the vector `dipoles` and three rows of cells. */
function moveSites<T>(rows: usize, b: i32, firstC: i32, isGather: bool): void {
  const rowBytes = usize(count(axisA, POINTS)) * CELL_BYTES;
  const plane = planeBytes;
  const table = siteRows;
  const vector = dipoles;
  for (let c = firstC; c < min(firstC + lanesOf<T>(), count(axisC, POINTS)); c++) {
    const starts = lineStarts + usize(b * count(axisC, POINTS) + c) * 4;
    const end = load<usize>(starts, 4);
    const lane = rows + usize(c - firstC) * sizeof<T>();
    for (let component: usize = 0; component < 3; component++) {
      const row = lane + component * rowBytes;
      const re = vector + component * plane;
      const im = re + 3 * plane;
      if (isGather) {
        for (let site = load<usize>(starts); site < end; site++) {
          const cell = row + load<usize>(table + site * 4) * CELL_BYTES;
          store<T>(cell, load<T>(re + site * sizeof<T>()));
          store<T>(cell, load<T>(im + site * sizeof<T>()), 16);
        }
      } else {
        for (let site = load<usize>(starts); site < end; site++) {
          const cell = row + load<usize>(table + site * 4) * CELL_BYTES;
          store<T>(re + site * sizeof<T>(), load<T>(cell));
          store<T>(im + site * sizeof<T>(), load<T>(cell, 16));
        }
      }
    }
  }
}

function spectrumRow(component: i32, b: i32): usize {
  return spectrum + usize(component * count(axisB, POINTS) + b) * spectrumRowBytes;
}

/** Deals a transformed line out to the blocks of the spectrum, or collects it from them. */
function moveFrequencies<T>(line: usize, row: usize, isForward: bool): void {
  const blockBytes = spectrumBlockBytes;
  const end = pointer(axisA, SLOTS) + usize(count(axisA, SLOT_COUNT)) * SLOT_BYTES;
  for (let slot = pointer(axisA, SLOTS); slot < end; slot += usize(lanesOf<T>()) * SLOT_BYTES, row += blockBytes) {
    transposeCells<T>(
      line + load<usize>(slot),
      line + load<usize>(slot, 12),
      line + load<usize>(slot, 24),
      line + load<usize>(slot, 36),
      row,
      isForward,
    );
  }
}

export function forwardAlongA<T>(task: i32, rows: usize): void {
  const points = count(axisA, POINTS);
  const line = rows + usize(3 * points) * CELL_BYTES;
  for (let b = shareStart(task, count(axisB, POINTS)); b < shareStart(task + 1, count(axisB, POINTS)); b++) {
    for (let c = spanEnd(b, 0); c < spanEnd(b, 1); c += lanesOf<T>()) {
      for (let at = rows; at < line; at += CELL_BYTES) {
        v128.store(at, splatOf<T>(0));
        v128.store(at, splatOf<T>(0), 16);
      }
      moveSites<T>(rows, b, c, true);
      for (let component = 0; component < 3; component++) {
        forwardFft<T>(pointer(axisA, PLAN), rows + usize(component * points) * CELL_BYTES, CELL_BYTES, 0, points, line);
        moveFrequencies<T>(line, spectrumRow(component, b) + usize(c) * CELL_BYTES, true);
      }
    }
  }
}

export function inverseAlongA<T>(task: i32, rows: usize): void {
  const points = count(axisA, POINTS);
  const line = rows + usize(3 * points) * CELL_BYTES;
  for (let b = shareStart(task, count(axisB, POINTS)); b < shareStart(task + 1, count(axisB, POINTS)); b++) {
    for (let c = spanEnd(b, 0); c < spanEnd(b, 1); c += lanesOf<T>()) {
      for (let component = 0; component < 3; component++) {
        moveFrequencies<T>(line, spectrumRow(component, b) + usize(c) * CELL_BYTES, false);
        inverseFft<T>(pointer(axisA, PLAN), line, rows + usize(component * points) * CELL_BYTES, CELL_BYTES, 0, points);
      }
      moveSites<T>(rows, b, c, false);
    }
  }
}

/** Stores one row of the tensor times the vector (u, v, w). */
function storeProduct<T>(
  target: usize,
  flip: v128,
  p: usize,
  q: usize,
  r: usize,
  uRe: v128,
  uIm: v128,
  vRe: v128,
  vIm: v128,
  wRe: v128,
  wIm: v128,
): void {
  const pRe = v128.load(p);
  const pIm = v128.load(p, 16);
  let re = productRe<T>(pRe, pIm, uRe, uIm);
  let im = productIm<T>(pRe, pIm, uRe, uIm);
  const qRe = v128.load(q);
  const qIm = v128.load(q, 16);
  re = v128.add<T>(re, productRe<T>(qRe, qIm, vRe, vIm));
  im = v128.add<T>(im, productIm<T>(qRe, qIm, vRe, vIm));
  const rRe = v128.load(r);
  const rIm = v128.load(r, 16);
  v128.store(target, v128.xor(flip, v128.add<T>(re, productRe<T>(rRe, rIm, wRe, wIm))));
  v128.store(target, v128.xor(flip, v128.add<T>(im, productIm<T>(rRe, rIm, wRe, wIm))), 16);
}

/** The sign bit in every lane if a slot's row of G is mirrored: G(−k) is G(k) with that component negated on both sides. */
function flipOf<T>(slot: usize): v128 {
  return v128.and(v128.load32_splat(slot, 8), splatOf<T>(-0.0));
}

/** Multiplies three lines along B by one plane of G. */
function multiply<T>(lines: usize, lineBytes: usize, plane: usize, flipA: v128, flipC: v128): void {
  const end = pointer(axisB, SLOTS) + usize(count(axisB, SLOT_COUNT)) * SLOT_BYTES;
  for (let slot = pointer(axisB, SLOTS); slot < end; slot += SLOT_BYTES) {
    const u = lines + load<usize>(slot);
    const v = u + lineBytes;
    const w = v + lineBytes;
    const g = plane + load<usize>(slot, 4) * TENSOR_BYTES;
    const flipB = flipOf<T>(slot);
    const uRe = v128.xor(flipA, v128.load(u));
    const uIm = v128.xor(flipA, v128.load(u, 16));
    const vRe = v128.xor(flipB, v128.load(v));
    const vIm = v128.xor(flipB, v128.load(v, 16));
    const wRe = v128.xor(flipC, v128.load(w));
    const wIm = v128.xor(flipC, v128.load(w, 16));
    storeProduct<T>(u, flipA, g, g + 32, g + 64, uRe, uIm, vRe, vIm, wRe, wIm);
    storeProduct<T>(v, flipB, g + 32, g + 96, g + 128, uRe, uIm, vRe, vIm, wRe, wIm);
    storeProduct<T>(w, flipC, g + 64, g + 128, g + 160, uRe, uIm, vRe, vIm, wRe, wIm);
  }
}

/** Transforms a block along C into the slab, or back. */
function alongC<T>(blockOffset: usize, slab: usize, slabRowBytes: usize, isForward: bool): void {
  const plan = pointer(axisC, PLAN);
  for (let component = 0, row = slab; component < 3; component++) {
    for (let b = 0; b < count(axisB, POINTS); b++, row += slabRowBytes) {
      const cells = spectrumRow(component, b) + blockOffset;
      const to = min(spanEnd(b, 1), count(axisC, POINTS));
      if (isForward) {
        forwardFft<T>(plan, cells, CELL_BYTES, spanEnd(b, 0), to, row);
        unfold<T>(axisC, row, mirrorSign(2, component));
      } else {
        fold<T>(axisC, row, mirrorSign(2, component));
        inverseFft<T>(plan, row, cells, CELL_BYTES, spanEnd(b, 0), to);
      }
    }
  }
}

export function convolveBlocks<T>(task: i32, slab: usize): void {
  const plan = pointer(axisB, PLAN);
  const points = count(axisB, POINTS);
  // Odd strides, so that the cells of a column do not compete for the same sets of the cache.
  const slabRowBytes = usize(count(axisC, SLOT_COUNT) | 1) * CELL_BYTES;
  const lineBytes = usize(count(axisB, SLOT_COUNT) | 1) * CELL_BYTES;
  const componentBytes = usize(points) * slabRowBytes;
  const lines = slab + componentBytes * 3;
  const blocks = count(axisA, SLOT_COUNT) / lanesOf<T>();
  const end = pointer(axisC, SLOTS) + usize(count(axisC, SLOT_COUNT)) * SLOT_BYTES;
  for (let block = shareStart(task, blocks); block < shareStart(task + 1, blocks); block++) {
    const lane = pointer(axisA, SLOTS) + usize(block * lanesOf<T>()) * SLOT_BYTES;
    const tensors = green + (load<usize>(lane, 4) / usize(lanesOf<T>())) * greenBlockBytes;
    alongC<T>(usize(block) * spectrumBlockBytes, slab, slabRowBytes, true);
    for (let slot = pointer(axisC, SLOTS); slot < end; slot += SLOT_BYTES) {
      const column = slab + load<usize>(slot);
      for (let component = 0; component < 3; component++) {
        const line = lines + usize(component) * lineBytes;
        forwardFft<T>(plan, column + usize(component) * componentBytes, slabRowBytes, 0, points, line);
        unfold<T>(axisB, line, mirrorSign(1, component));
      }
      const plane = load<usize>(slot, 4) * usize(count(axisB, ROW_COUNT)) * TENSOR_BYTES;
      multiply<T>(lines, lineBytes, tensors + plane, flipOf<T>(lane), flipOf<T>(slot));
      for (let component = 0; component < 3; component++) {
        const line = lines + usize(component) * lineBytes;
        fold<T>(axisB, line, mirrorSign(1, component));
        inverseFft<T>(plan, line, column + usize(component) * componentBytes, slabRowBytes, 0, points);
      }
    }
    alongC<T>(usize(block) * spectrumBlockBytes, slab, slabRowBytes, false);
  }
}

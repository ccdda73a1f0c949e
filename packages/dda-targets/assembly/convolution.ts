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

/** Vectors of lines that are transformed along A together, as in src/solver/convolution.ts. */
const BATCH = 8;

/** An odd stride, so that the cells of a column do not compete for the same sets of the cache. */
function oddBytes(cells: i32): usize {
  return usize(cells | 1) * CELL_BYTES;
}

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

/** Deals transformed lines out to the blocks of the spectrum, or collects them. Each block gets one unbroken run. */
function moveFrequencies<T>(lines: usize, linesEnd: usize, row: usize, isForward: bool): void {
  const blockBytes = spectrumBlockBytes;
  const lineBytes = oddBytes(count(axisA, SLOT_COUNT));
  const end = pointer(axisA, SLOTS) + usize(count(axisA, SLOT_COUNT)) * SLOT_BYTES;
  for (let slot = pointer(axisA, SLOTS); slot < end; slot += usize(lanesOf<T>()) * SLOT_BYTES, row += blockBytes) {
    const a = load<usize>(slot);
    const b = load<usize>(slot, 12);
    const c = load<usize>(slot, 24);
    const d = load<usize>(slot, 36);
    for (let line = lines, at = row; line < linesEnd; line += lineBytes, at += usize(lanesOf<T>()) * CELL_BYTES) {
      transposeCells<T>(line + a, line + b, line + c, line + d, at, isForward);
    }
  }
}

/** Transforms the lines from (b, firstC) on, `groups` vectors of them, between `dipoles` and the spectrum. */
function batchAlongA<T>(own: usize, b: i32, firstC: i32, groups: i32, isForward: bool): void {
  const plan = pointer(axisA, PLAN);
  const points = count(axisA, POINTS);
  const rowBytes = usize(points) * CELL_BYTES;
  const lineBytes = oddBytes(count(axisA, SLOT_COUNT));
  const lines = own + usize(3 * groups) * rowBytes;
  const linesEnd = lines + usize(groups) * lineBytes;
  if (isForward) {
    for (let at = own; at < lines; at += CELL_BYTES) {
      v128.store(at, splatOf<T>(0));
      v128.store(at, splatOf<T>(0), 16);
    }
    for (let i = 0; i < groups; i++) moveSites<T>(own + usize(3 * i) * rowBytes, b, firstC + i * lanesOf<T>(), true);
  }
  for (let component = 0; component < 3; component++) {
    const cells = spectrumRow(component, b) + usize(firstC) * CELL_BYTES;
    if (!isForward) moveFrequencies<T>(lines, linesEnd, cells, false);
    for (let line = lines, row = own + usize(component) * rowBytes; line < linesEnd; line += lineBytes) {
      if (isForward) forwardFft<T>(plan, row, CELL_BYTES, 0, points, line);
      else inverseFft<T>(plan, line, row, CELL_BYTES, 0, points);
      row += 3 * rowBytes;
    }
    if (isForward) moveFrequencies<T>(lines, linesEnd, cells, true);
  }
  if (isForward) return;
  for (let i = 0; i < groups; i++) moveSites<T>(own + usize(3 * i) * rowBytes, b, firstC + i * lanesOf<T>(), false);
}

export function alongA<T>(task: i32, own: usize, isForward: bool): void {
  for (let b = shareStart(task, count(axisB, POINTS)); b < shareStart(task + 1, count(axisB, POINTS)); b++) {
    for (let c = spanEnd(b, 0); c < spanEnd(b, 1); c += BATCH * lanesOf<T>()) {
      batchAlongA<T>(own, b, c, min(BATCH, (spanEnd(b, 1) - c) / lanesOf<T>()), isForward);
    }
  }
}

function timesRe<T>(cell: usize, re: v128, im: v128): v128 {
  return productRe<T>(v128.load(cell), v128.load(cell, 16), re, im);
}

function timesIm<T>(cell: usize, re: v128, im: v128): v128 {
  return productIm<T>(v128.load(cell), v128.load(cell, 16), re, im);
}

function storeCell(cell: usize, re: v128, im: v128): void {
  v128.store(cell, re);
  v128.store(cell, im, 16);
}

function plus<T>(sum: v128, term: v128, isNegated: bool): v128 {
  return isNegated ? v128.sub<T>(sum, term) : v128.add<T>(sum, term);
}

/**
 * Multiplies one cell of three lines by G, with AB and AC negated as asked; BC then has the product of their signs.
 * It takes six complex products and not nine: row u is AB (u + v) + AC (u + w) + (AA − AB − AC) u, the first two terms
 * serve the other rows too, and green.ts leaves the last factor in the place of AA.
 */
function multiplyCell<T>(u: usize, lineBytes: usize, g: usize, ab: bool, ac: bool): void {
  const v = u + lineBytes;
  const w = v + lineBytes;
  const uRe = v128.load(u);
  const uIm = v128.load(u, 16);
  const vRe = v128.load(v);
  const vIm = v128.load(v, 16);
  let re = plus<T>(uRe, vRe, ab);
  let im = plus<T>(uIm, vIm, ab);
  const uvRe = timesRe<T>(g + 32, re, im);
  const uvIm = timesIm<T>(g + 32, re, im);
  const wRe = v128.load(w);
  const wIm = v128.load(w, 16);
  re = plus<T>(uRe, wRe, ac);
  im = plus<T>(uIm, wIm, ac);
  const uwRe = timesRe<T>(g + 64, re, im);
  const uwIm = timesIm<T>(g + 64, re, im);
  storeCell(
    u,
    v128.add<T>(timesRe<T>(g, uRe, uIm), v128.add<T>(uvRe, uwRe)),
    v128.add<T>(timesIm<T>(g, uRe, uIm), v128.add<T>(uvIm, uwIm)),
  );
  re = plus<T>(vRe, wRe, ab !== ac);
  im = plus<T>(vIm, wIm, ab !== ac);
  const vwRe = timesRe<T>(g + 128, re, im);
  const vwIm = timesIm<T>(g + 128, re, im);
  storeCell(
    v,
    plus<T>(v128.add<T>(timesRe<T>(g + 96, vRe, vIm), vwRe), uvRe, ab),
    plus<T>(v128.add<T>(timesIm<T>(g + 96, vRe, vIm), vwIm), uvIm, ab),
  );
  storeCell(
    w,
    plus<T>(plus<T>(timesRe<T>(g + 160, wRe, wIm), vwRe, ab !== ac), uwRe, ac),
    plus<T>(plus<T>(timesIm<T>(g + 160, wRe, wIm), vwIm, ab !== ac), uwIm, ac),
  );
}

/**
 * Multiplies three lines along B by one plane of G. Where a frequency is the opposite of its row's, the components of G
 * that are odd along that axis change sign. Each case has its own copy of the arithmetic, so that signs cost nothing.
 */
function multiply<T>(lines: usize, lineBytes: usize, plane: usize, flipA: i32, flipC: i32): void {
  const end = pointer(axisB, SLOTS) + usize(count(axisB, SLOT_COUNT)) * SLOT_BYTES;
  for (let slot = pointer(axisB, SLOTS); slot < end; slot += SLOT_BYTES) {
    const u = lines + load<usize>(slot);
    const g = plane + load<usize>(slot, 4) * TENSOR_BYTES;
    if (flipA === load<i32>(slot, 8)) {
      if (flipA === flipC) multiplyCell<T>(u, lineBytes, g, false, false);
      else multiplyCell<T>(u, lineBytes, g, false, true);
    } else if (flipA === flipC) multiplyCell<T>(u, lineBytes, g, true, false);
    else multiplyCell<T>(u, lineBytes, g, true, true);
  }
}

/**
 * Draws a block into this core's cache. WebAssembly has no prefetch, but a loop that only rewrites a word of each cache
 * line keeps far more fetches in flight than the transforms do.
 */
function fetchBlock(blockOffset: usize): void {
  for (let component = 0; component < 3; component++) {
    for (let b = 0; b < count(axisB, POINTS); b++) {
      const cells = spectrumRow(component, b) + blockOffset;
      const end = cells + usize(spanEnd(b, 1)) * CELL_BYTES;
      for (let at = cells + usize(spanEnd(b, 0)) * CELL_BYTES; at < end; at += 64) store<i32>(at, load<i32>(at));
    }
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
  const slabRowBytes = oddBytes(count(axisC, SLOT_COUNT));
  const lineBytes = oddBytes(count(axisB, SLOT_COUNT));
  const componentBytes = usize(points) * slabRowBytes;
  const lines = slab + componentBytes * 3;
  const blocks = count(axisA, SLOT_COUNT) / lanesOf<T>();
  const end = pointer(axisC, SLOTS) + usize(count(axisC, SLOT_COUNT)) * SLOT_BYTES;
  for (let block = shareStart(task, blocks); block < shareStart(task + 1, blocks); block++) {
    const lane = pointer(axisA, SLOTS) + usize(block * lanesOf<T>()) * SLOT_BYTES;
    const tensors = green + (load<usize>(lane, 4) / usize(lanesOf<T>())) * greenBlockBytes;
    fetchBlock(usize(block) * spectrumBlockBytes);
    alongC<T>(usize(block) * spectrumBlockBytes, slab, slabRowBytes, true);
    for (let slot = pointer(axisC, SLOTS); slot < end; slot += SLOT_BYTES) {
      const column = slab + load<usize>(slot);
      for (let component = 0; component < 3; component++) {
        const line = lines + usize(component) * lineBytes;
        forwardFft<T>(plan, column + usize(component) * componentBytes, slabRowBytes, 0, points, line);
        unfold<T>(axisB, line, mirrorSign(1, component));
      }
      const plane = load<usize>(slot, 4) * usize(count(axisB, ROW_COUNT)) * TENSOR_BYTES;
      multiply<T>(lines, lineBytes, tensors + plane, load<i32>(lane, 8), load<i32>(slot, 8));
      for (let component = 0; component < 3; component++) {
        const line = lines + usize(component) * lineBytes;
        fold<T>(axisB, line, mirrorSign(1, component));
        inverseFft<T>(plan, line, column + usize(component) * componentBytes, slabRowBytes, 0, points);
      }
    }
    alongC<T>(usize(block) * spectrumBlockBytes, slab, slabRowBytes, false);
  }
}

// The transform of the Green tensor, in two steps: along A for each b, then along C and B for each block.
// Its six components are AA, AB, AC, BB, BC, CC.
import { CELL_BYTES, lanesOf, storeAs } from "@scatterkit/numerics/assembly";
import { address, argument, FIRST, NUMBERS, shareStart } from "./arguments";
import { count, EXTENT, ROW_COUNT, SAMPLES, transformGreen, transposeCells } from "./axis";
import { axisA, axisB, axisC, green, greenBlockBytes } from "./inputs";

// The first vector argument is a table of doubles. These are its forms, as in src/solver/convolution.ts.
/** [r²][a, b/r²], where G = a I + b R Rᵀ/r². */
const BY_SQUARE = 0;
/** The same for each sample, as [b][c][a]. The last form has the six components for each sample. */
const BY_SAMPLE = 1;

/** A component is odd along an axis if just one of its two indices is that axis. `axis` is 0, 1 or 2. */
function parity(component: i32, axis: i32): f64 {
  const odd = axis === 0 ? 0b000110 : axis === 1 ? 0b010010 : 0b010100;
  return (odd >> component) & 1 ? -1 : 1;
}

function paddedSamples<T>(axis: usize): i32 {
  return (count(axis, SAMPLES) + lanesOf<T>() - 1) & -lanesOf<T>();
}

/** Both sides of an axis have the sample at zero, so each takes half. */
function sampleWeight(axis: usize, sample: i32): f64 {
  return sample === 0 || sample === count(axis, EXTENT) ? 0.5 : 1;
}

function put<T>(cell: usize, value: v128): void {
  storeAs<T>(cell, f64x2.extract_lane(value, 0));
  storeAs<T>(cell + 16, f64x2.extract_lane(value, 1));
}

/** Writes G along the line (b, c) into one lane of six rows of cells. */
function sampleLine<T>(rows: usize, b: i32, c: i32): void {
  const table = address(FIRST);
  const form = i32(argument(NUMBERS));
  const samples = count(axisA, SAMPLES);
  const rowBytes = usize(samples) * CELL_BYTES;
  const lineWeight = argument(NUMBERS + 1) * sampleWeight(axisB, b) * sampleWeight(axisC, c);
  const first = usize(b * count(axisC, SAMPLES) + c) * usize(samples);
  for (let a = 0; a < samples; a++) {
    const cell = rows + usize(a) * CELL_BYTES;
    const weight = f64x2.splat(lineWeight * sampleWeight(axisA, a));
    if (form > BY_SAMPLE) {
      const tensor = table + (first + usize(a)) * 96;
      for (let i: usize = 0; i < 6; i++) put<T>(cell + i * rowBytes, f64x2.mul(weight, v128.load(tensor + i * 16)));
      continue;
    }
    const entry = table + (form === BY_SQUARE ? usize(a * a + b * b + c * c) : first + usize(a)) * 32;
    const isotropic = f64x2.mul(weight, v128.load(entry));
    const radial = f64x2.mul(weight, v128.load(entry, 16));
    const alongA = f64x2.mul(radial, f64x2.splat(f64(a)));
    const alongB = f64x2.mul(radial, f64x2.splat(f64(b)));
    put<T>(cell, f64x2.add(isotropic, f64x2.mul(alongA, f64x2.splat(f64(a)))));
    put<T>(cell + rowBytes, f64x2.mul(alongA, f64x2.splat(f64(b))));
    put<T>(cell + rowBytes * 2, f64x2.mul(alongA, f64x2.splat(f64(c))));
    put<T>(cell + rowBytes * 3, f64x2.add(isotropic, f64x2.mul(alongB, f64x2.splat(f64(b)))));
    put<T>(cell + rowBytes * 4, f64x2.mul(alongB, f64x2.splat(f64(c))));
    put<T>(cell + rowBytes * 5, f64x2.add(isotropic, f64x2.mul(radial, f64x2.splat(f64(c) * f64(c)))));
  }
}

/** Leaves cells as [block][component][b][c] in the place of the finished transform. */
export function greenAlongA<T>(task: i32, own: usize): void {
  const lanes = lanesOf<T>();
  const rowBytes = usize(count(axisA, SAMPLES)) * CELL_BYTES;
  const length = count(axisA, ROW_COUNT);
  const line = own + rowBytes * 6;
  const samplesB = count(axisB, SAMPLES);
  for (let b = shareStart(task, samplesB); b < shareStart(task + 1, samplesB); b++) {
    for (let c = 0; c < count(axisC, SAMPLES); c += lanes) {
      for (let lane = 0; lane < lanes; lane++) {
        sampleLine<T>(own + usize(lane) * sizeof<T>(), b, min(c + lane, count(axisC, SAMPLES) - 1));
      }
      for (let component = 0; component < 6; component++) {
        const samples = own + usize(component) * rowBytes;
        transformGreen<T>(
          axisA,
          samples,
          CELL_BYTES,
          parity(component, 0),
          line + usize(length) * CELL_BYTES,
          line,
          CELL_BYTES,
        );
        let target = green + usize((component * samplesB + b) * paddedSamples<T>(axisC) + c) * CELL_BYTES;
        for (let slot = 0; slot < length; slot += lanes, target += greenBlockBytes) {
          const cell = line + usize(slot) * CELL_BYTES;
          transposeCells<T>(cell, cell + 32, cell + 64, cell + 96, target, true);
        }
      }
    }
  }
}

/** Takes the other two components of its row from each diagonal one, for the product in convolution.ts. */
function reduceDiagonals<T>(tensors: usize, end: usize): void {
  for (let tensor = tensors; tensor < end; tensor += 6 * CELL_BYTES) {
    for (let part = tensor; part < tensor + CELL_BYTES; part += 16) {
      const ab = v128.load(part, 32);
      const ac = v128.load(part, 64);
      const bc = v128.load(part, 128);
      v128.store(part, v128.sub<T>(v128.load(part), v128.add<T>(ab, ac)));
      v128.store(part, v128.sub<T>(v128.load(part, 96), v128.add<T>(ab, bc)), 96);
      v128.store(part, v128.sub<T>(v128.load(part, 160), v128.add<T>(ac, bc)), 160);
    }
  }
}

export function greenAcross<T>(task: i32, slab: usize): void {
  const samplesB = count(axisB, SAMPLES);
  const rowsC = count(axisC, ROW_COUNT);
  const slabRowBytes = usize(rowsC | 1) * CELL_BYTES;
  const lines = slab + usize(6 * samplesB) * slabRowBytes;
  const blocks = count(axisA, ROW_COUNT) / lanesOf<T>();
  for (let block = shareStart(task, blocks); block < shareStart(task + 1, blocks); block++) {
    const own = green + usize(block) * greenBlockBytes;
    for (let row = 0; row < 6 * samplesB; row++) {
      const samples = own + usize(row * paddedSamples<T>(axisC)) * CELL_BYTES;
      transformGreen<T>(
        axisC,
        samples,
        CELL_BYTES,
        parity(row / samplesB, 2),
        lines,
        slab + usize(row) * slabRowBytes,
        CELL_BYTES,
      );
    }
    for (let row = 0; row < rowsC; row++) {
      for (let component = 0; component < 6; component++) {
        const samples = slab + usize(component * samplesB) * slabRowBytes + usize(row) * CELL_BYTES;
        const target = own + usize(row * count(axisB, ROW_COUNT) * 6 + component) * CELL_BYTES;
        transformGreen<T>(axisB, samples, slabRowBytes, parity(component, 1), lines, target, 6 * CELL_BYTES);
      }
    }
    reduceDiagonals<T>(own, own + usize(6 * rowsC * count(axisB, ROW_COUNT)) * CELL_BYTES);
  }
}

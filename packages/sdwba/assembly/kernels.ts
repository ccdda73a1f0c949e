// The echo of a body for many incident waves. A complex number is one vector here: (re, im).
import { cosine, normalPair, plus, sine, splat, streamKey, sumOfLanes, times } from "@scatterkit/numerics/assembly";
import {
  pairCount,
  parts,
  pieceCount,
  realizationCount,
  realizations,
  realizationsPerTask,
  scratch,
  scratchStride,
  seed,
  sums,
  waveCount,
  waves,
  wavesPerTask,
} from "./inputs";
import { integratePair, PIECE, pairIm, pairRe, RECORD_BYTES } from "./part";

export * from "./inputs";

const WAVE_BYTES: usize = 48;
const PHASE_SD: usize = 32;
const STREAM: usize = 40;

function addTo(pieces: usize, piece: f64, amplitude: v128): void {
  const place = pieces + usize(i32(piece)) * 16;
  v128.store(place, plus(v128.load(place), amplitude));
}

/** Stores f_j of each piece, and a zero after the last, so that pieces can be taken in twos. */
function storePieces(pieces: usize, wave: usize): void {
  for (let piece = 0; piece <= pieceCount; piece++) v128.store(pieces + usize(piece) * 16, splat(0));
  const k = v128.load64_splat(wave);
  const kx = times(k, v128.load64_splat(wave, 8));
  const ky = times(k, v128.load64_splat(wave, 16));
  const kz = times(k, v128.load64_splat(wave, 24));
  const kSquared = times(k, k);
  const end = parts + usize(pairCount) * RECORD_BYTES;
  for (let record = parts; record < end; record += RECORD_BYTES) {
    integratePair(record, kx, ky, kz);
    const re = times(kSquared, pairRe);
    const im = times(kSquared, pairIm);
    addTo(pieces, load<f64>(record + PIECE), v128.shuffle<f64>(re, im, 0, 2));
    addTo(pieces, load<f64>(record + PIECE, 8), v128.shuffle<f64>(re, im, 1, 3));
  }
}

/** Σ f_j and Σ |f_j|², from which the expectation over phase noise follows exactly. */
export function sumPieces(task: i32, thread: i32): void {
  const pieces = scratch + usize(thread) * scratchStride;
  for (let wave = task * wavesPerTask; wave < min(waveCount, (task + 1) * wavesPerTask); wave++) {
    storePieces(pieces, waves + usize(wave) * WAVE_BYTES);
    let sum = splat(0);
    let power = sum;
    for (let piece = 0; piece < pieceCount; piece++) {
      const amplitude = v128.load(pieces + usize(piece) * 16);
      sum = plus(sum, amplitude);
      power = plus(power, times(amplitude, amplitude));
    }
    v128.store(sums + usize(wave) * 32, sum);
    store<f64>(sums + usize(wave) * 32, sumOfLanes(power), 16);
  }
}

/** Σ f_j exp(iφ_j) for one draw of the phases. */
function realize(pieces: usize, key: u64, phaseSd: v128): v128 {
  let re = splat(0);
  let im = re;
  for (let pair = 0; 2 * pair < pieceCount; pair++) {
    const first = v128.load(pieces + usize(pair) * 32);
    const second = v128.load(pieces + usize(pair) * 32, 16);
    const pieceRe = v128.shuffle<f64>(first, second, 0, 2);
    const pieceIm = v128.shuffle<f64>(first, second, 1, 3);
    const phase = times(phaseSd, normalPair(key, u64(pair)));
    const cos = cosine(phase);
    const sin = sine(phase);
    re = plus(re, f64x2.sub(times(pieceRe, cos), times(pieceIm, sin)));
    im = plus(im, plus(times(pieceRe, sin), times(pieceIm, cos)));
  }
  return f64x2(sumOfLanes(re), sumOfLanes(im));
}

/** One task draws a run of one wave's realisations. */
export function drawRealizations(task: i32, thread: i32): void {
  const pieces = scratch + usize(thread) * scratchStride;
  const tasksPerWave = (realizationCount + realizationsPerTask - 1) / realizationsPerTask;
  const index = task / tasksPerWave;
  const first = (task % tasksPerWave) * realizationsPerTask;
  const wave = waves + usize(index) * WAVE_BYTES;
  storePieces(pieces, wave);
  const key = streamKey(u64(i64(seed)), u64(load<f64>(wave + STREAM)));
  const row = realizations + usize(index) * usize(realizationCount) * 16;
  for (let draw = first; draw < min(realizationCount, first + realizationsPerTask); draw++) {
    v128.store(row + usize(draw) * 16, realize(pieces, streamKey(key, u64(draw)), v128.load64_splat(wave + PHASE_SD)));
  }
}

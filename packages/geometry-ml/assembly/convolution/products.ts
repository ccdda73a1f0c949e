// The products of one tap. A list holds, for each of them, the address of a source and then that of a target.
import { channelCount, sourceBytes, targetBytes } from "./inputs";

/** Two vectors of filters. Four rows by a panel keep eight sums in registers. */
const PANEL_BYTES: usize = 32;

export function addProduct<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

/** Number `lane` after `address`, in every lane. */
function spread<T>(address: usize, lane: usize): v128 {
  const at = address + lane * sizeof<T>();
  return sizeof<T>() === 4 ? v128.load32_splat(at) : v128.load64_splat(at);
}

function addPanel<T>(address: usize, low: v128, high: v128): void {
  v128.store(address, v128.add<T>(v128.load(address), low));
  v128.store(address, v128.add<T>(v128.load(address, 16), high), 16);
}

/** For four entries of a list, and one panel of filters: target += source × weights. */
function multiplyTile<T>(list: usize, weights: usize, panel: usize): void {
  const first = load<usize>(list);
  const second = load<usize>(list, 8);
  const third = load<usize>(list, 16);
  const fourth = load<usize>(list, 24);
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const end = usize(channelCount) * sizeof<T>();
  for (let channel: usize = 0, at = weights; channel < end; channel += sizeof<T>(), at += PANEL_BYTES) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    const a = spread<T>(first + channel, 0);
    a0 = addProduct<T>(a0, a, low);
    a1 = addProduct<T>(a1, a, high);
    const b = spread<T>(second + channel, 0);
    b0 = addProduct<T>(b0, b, low);
    b1 = addProduct<T>(b1, b, high);
    const c = spread<T>(third + channel, 0);
    c0 = addProduct<T>(c0, c, low);
    c1 = addProduct<T>(c1, c, high);
    const d = spread<T>(fourth + channel, 0);
    d0 = addProduct<T>(d0, d, low);
    d1 = addProduct<T>(d1, d, high);
  }
  // One after another, as two entries may have one target.
  addPanel<T>(load<usize>(list, 4) + panel, a0, a1);
  addPanel<T>(load<usize>(list, 12) + panel, b0, b1);
  addPanel<T>(load<usize>(list, 20) + panel, c0, c1);
  addPanel<T>(load<usize>(list, 28) + panel, d0, d1);
}

/** target += source × the tap's matrix, for a list that is padded to a multiple of four entries. */
export function multiply<T>(list: usize, end: usize, matrix: usize): void {
  for (let tile = list; tile < end; tile += 32) {
    for (let panel: usize = 0; panel < targetBytes; panel += PANEL_BYTES) {
      multiplyTile<T>(tile, matrix + panel * usize(channelCount), panel);
    }
  }
}

/** For four channels, from byte `channel` on, and one panel of filters: sums += Σ sourceᵀ × target. */
function correlateTile<T>(list: usize, end: usize, channel: usize, panel: usize, sums: usize): void {
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  for (let entry = list; entry < end; entry += 8) {
    const source = load<usize>(entry) + channel;
    const target = load<usize>(entry, 4) + panel;
    const left = v128.load(target);
    const right = v128.load(target, 16);
    let value = spread<T>(source, 0);
    a0 = addProduct<T>(a0, value, left);
    a1 = addProduct<T>(a1, value, right);
    value = spread<T>(source, 1);
    b0 = addProduct<T>(b0, value, left);
    b1 = addProduct<T>(b1, value, right);
    value = spread<T>(source, 2);
    c0 = addProduct<T>(c0, value, left);
    c1 = addProduct<T>(c1, value, right);
    value = spread<T>(source, 3);
    d0 = addProduct<T>(d0, value, left);
    d1 = addProduct<T>(d1, value, right);
  }
  addPanel<T>(sums, a0, a1);
  addPanel<T>(sums + targetBytes, b0, b1);
  addPanel<T>(sums + targetBytes * 2, c0, c1);
  addPanel<T>(sums + targetBytes * 3, d0, d1);
}

/** The bytes of one tap's part of the kernel's gradient. */
export function gradientBytes<T>(): usize {
  return (sourceBytes / sizeof<T>()) * targetBytes;
}

/** matrix += Σ sourceᵀ × target, over a list. */
export function correlate<T>(list: usize, end: usize, matrix: usize): void {
  // The rows of 64 entries stay in the first cache while every tile reads them.
  for (let from = list; from < end; from += 512) {
    const to = min(from + 512, end);
    for (let channel: usize = 0; channel < usize(channelCount); channel += 4) {
      for (let panel: usize = 0; panel < targetBytes; panel += PANEL_BYTES) {
        correlateTile<T>(from, to, channel * sizeof<T>(), panel, matrix + channel * targetBytes + panel);
      }
    }
  }
}

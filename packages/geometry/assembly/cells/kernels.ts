// A stable radix sort of points by cell, least significant digit first. A task is a block of points or records.
import {
  axes,
  blockSize,
  cells,
  counts,
  digitBits,
  digitShift,
  dimensions,
  earlierWords,
  end,
  first,
  firstGroup,
  indexBits,
  isCropped,
  itemCount,
  itemShift,
  lastWord,
  masks,
  order,
  points,
  rowSplits,
  source,
  splits,
  target,
  word,
} from "./inputs";

export * from "./inputs";

const AXIS_BYTES: usize = 64;
/** Added to a whole number below it, this leaves the number in the low bits of the double. */
const TWO_TO_52: f64 = 4503599627370496.0;

function startOf(task: i32): usize {
  return usize(first + task * blockSize);
}

function endOf(task: i32): usize {
  return min<usize>(startOf(task) + blockSize, end);
}

function indexOf(record: u64): usize {
  return usize(record & ((u64(1) << indexBits) - 1));
}

function itemOf(point: usize): usize {
  let low: usize = 0;
  for (let high = usize(itemCount); high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (load<u32>(rowSplits + middle * 4) <= point) low = middle;
    else high = middle;
  }
  return low;
}

/** One coordinate of two points in a row. */
function loadPair(at: usize, stride: usize): v128 {
  return v128.load64_lane(at + stride, v128.load64_zero(at), 1);
}

function addAxis(axis: usize, from: usize, to: usize): void {
  const table = axes + axis * AXIS_BYTES;
  const origin = v128.load64_splat(table);
  const size = v128.load64_splat(table, 8);
  const lowest = v128.load64_splat(table, 16);
  const highest = v128.load64_splat(table, 24);
  const shift = i32(load<f64>(table, 56));
  const nudge = f64x2.splat(1e-9);
  const bias = f64x2.splat(TWO_TO_52);
  const stride = usize(dimensions) * 8;
  let at = points + (from - first) * stride + axis * 8;
  for (let out = target + from * 8, stop = target + to * 8; out < stop; out += 16, at += stride * 2) {
    const cell = f64x2.floor(f64x2.add(f64x2.div(f64x2.sub(loadPair(at, stride), origin), size), nudge));
    const offset = f64x2.sub(f64x2.pmin(f64x2.pmax(cell, lowest), highest), lowest);
    const field = v128.xor(f64x2.add(offset, bias), bias);
    v128.store(out, v128.or(v128.load(out), i64x2.shl(field, shift)));
  }
}

function dropOutside(axis: usize, from: usize, to: usize): void {
  const least = v128.load64_splat(axes + axis * AXIS_BYTES, 32);
  const greatest = v128.load64_splat(axes + axis * AXIS_BYTES, 40);
  const dropped = i64x2.splat(u64(itemCount) << itemShift);
  const itemMask = i64x2.splat(~u64(0) << itemShift);
  const stride = usize(dimensions) * 8;
  let at = points + (from - first) * stride + axis * 8;
  for (let out = target + from * 8, stop = target + to * 8; out < stop; out += 16, at += stride * 2) {
    const pair = loadPair(at, stride);
    const isOutside = v128.or(f64x2.lt(pair, least), f64x2.gt(pair, greatest));
    v128.store(out, v128.bitselect(dropped, v128.load(out), v128.and(isOutside, itemMask)));
  }
}

/** Writes one word of each point to `target`. An odd count writes one record past the end. */
export function makeRecords(task: i32, _thread: i32): void {
  const from = startOf(task);
  const to = endOf(task);
  const isLast = word === lastWord;
  for (let point = from, item = itemOf(from); point < to; item++) {
    const stop = min<usize>(load<u32>(rowSplits + item * 4, 4), to);
    const field: u64 = isLast ? u64(item) << itemShift : 0;
    for (; point < stop; point++) store<u64>(target + point * 8, field | point);
  }
  for (let axis: usize = 0; axis < usize(dimensions); axis++) {
    if (i32(load<f64>(axes + axis * AXIS_BYTES, 48)) === word) addAxis(axis, from, to);
    if (isLast && isCropped) dropOutside(axis, from, to);
  }
}

/** Replaces each record of `target` by the one that its point has in `source`. */
export function takeRecords(task: i32, _thread: i32): void {
  for (let at = target + startOf(task) * 8, stop = target + endOf(task) * 8; at < stop; at += 8) {
    store<u64>(at, load<u64>(source + indexOf(load<u64>(at)) * 8));
  }
}

export function countDigits(task: i32, _thread: i32): void {
  const table = counts + (usize(task) << digitBits) * 4;
  const shift = u64(digitShift);
  const mask = (usize(1) << digitBits) - 1;
  memory.fill(table, 0, (mask + 1) * 4);
  for (let at = source + startOf(task) * 8, stop = source + endOf(task) * 8; at < stop; at += 8) {
    const count = table + (usize(load<u64>(at) >> shift) & mask) * 4;
    store<u32>(count, load<u32>(count) + 1);
  }
}

/** One task: turns the counts into places, by digit and then by block. */
export function placeDigits(_task: i32, _thread: i32): void {
  const stride = usize(4) << digitBits;
  const stop = counts + usize((end + blockSize - 1) / blockSize) * stride;
  let place: u32 = 0;
  for (let digit: usize = 0; digit < stride; digit += 4) {
    for (let at = counts + digit; at < stop; at += stride) {
      const count = load<u32>(at);
      store<u32>(at, place);
      place += count;
    }
  }
}

export function moveRecords(task: i32, _thread: i32): void {
  const table = counts + (usize(task) << digitBits) * 4;
  const shift = u64(digitShift);
  const mask = (usize(1) << digitBits) - 1;
  const out = target;
  for (let at = source + startOf(task) * 8, stop = source + endOf(task) * 8; at < stop; at += 8) {
    const record = load<u64>(at);
    const next = table + (usize(record >> shift) & mask) * 4;
    const place = load<u32>(next);
    store<u32>(next, place + 1);
    store<u64>(out + usize(place) * 8, record);
  }
}

function earlierWord(which: usize, record: u64): u64 {
  return load<u64>(load<usize>(earlierWords + which * 4) + indexOf(record) * 8);
}

function startsGroup(place: usize): bool {
  if (place === 0) return true;
  const record = load<u64>(source + place * 8);
  const before = load<u64>(source + place * 8 - 8);
  let difference = record ^ before;
  for (let which: usize = 0; which < usize(lastWord); which++) {
    difference |= earlierWord(which, record) ^ earlierWord(which, before);
  }
  return difference >> indexBits !== 0;
}

export function countGroups(task: i32, _thread: i32): void {
  let count: u32 = 0;
  for (let place = startOf(task), stop = endOf(task); place < stop; place++) count += u32(startsGroup(place));
  store<u32>(counts + usize(task) * 4, count);
}

export function writeGroups(task: i32, _thread: i32): void {
  const from = usize(load<u32>(counts + (startOf(task) / blockSize) * 4));
  let to = from;
  for (let place = startOf(task), stop = endOf(task); place < stop; place++) {
    store<u32>(order + place * 4, u32(indexOf(load<u64>(source + place * 8))));
    if (startsGroup(place)) store<u32>(splits + to++ * 4, u32(place));
  }
  const stride = usize(dimensions) * 4;
  for (let axis: usize = 0; axis < usize(dimensions); axis++) {
    const table = axes + axis * AXIS_BYTES;
    const lowest = i32(load<f64>(table, 16));
    const which = i32(load<f64>(table, 48));
    const shift = u64(load<f64>(table, 56));
    const mask = load<u64>(masks + axis * 8);
    for (let group = from, out = cells + (from - firstGroup) * stride + axis * 4; group < to; group++, out += stride) {
      const record = load<u64>(source + usize(load<u32>(splits + group * 4)) * 8);
      const fields = which === lastWord ? record : earlierWord(which, record);
      store<i32>(out, lowest + i32((fields >> shift) & mask));
    }
  }
}

const MOST_DIGIT_BITS: u32 = 11;
export const DIGIT_TABLE_BYTES: usize = 8192;

function sortByDigit(from: usize, to: usize, bytes: usize, table: usize, least: u32, shift: u32, bits: u32): void {
  const mask = (u32(1) << bits) - 1;
  const tableEnd = table + (usize(4) << usize(bits));
  for (let slot = table; slot < tableEnd; slot += 16) v128.store(slot, i32x4.splat(0));
  for (let entry = from; entry < from + bytes; entry += 8) {
    const slot = table + usize(((load<u32>(entry, 4) - least) >> shift) & mask) * 4;
    store<usize>(slot, load<usize>(slot) + 8);
  }
  let place = to;
  for (let slot = table; slot < tableEnd; slot += 4) {
    const size = load<usize>(slot);
    store<usize>(slot, place);
    place += size;
  }
  for (let entry = from; entry < from + bytes; entry += 8) {
    const slot = table + usize(((load<u32>(entry, 4) - least) >> shift) & mask) * 4;
    const target = load<usize>(slot);
    store<u64>(target, load<u64>(entry));
    store<usize>(slot, target + 8);
  }
}

/** Radix sort of pairs of 32-bit words by the second. Short lists take short digits, as the table costs time too. */
export function sortByHighWord(list: usize, count: u32, spare: usize, table: usize): void {
  if (count < 2) return;
  const bytes = usize(count) * 8;
  let least = u32.MAX_VALUE;
  let greatest: u32 = 0;
  for (let entry = list; entry < list + bytes; entry += 8) {
    least = min(least, load<u32>(entry, 4));
    greatest = max(greatest, load<u32>(entry, 4));
  }
  const keyBits: u32 = 32 - clz(greatest - least);
  const widest = min<u32>(33 - clz(count), MOST_DIGIT_BITS);
  const passes = (keyBits + widest - 1) / widest;
  const bits = (keyBits + passes - 1) / passes;
  for (let pass: u32 = 0; pass < passes; pass++) {
    if (pass & 1) sortByDigit(spare, list, bytes, table, least, pass * bits, bits);
    else sortByDigit(list, spare, bytes, table, least, pass * bits, bits);
  }
  if (passes & 1) memory.copy(list, spare, bytes);
}

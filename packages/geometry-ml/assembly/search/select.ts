// Quickselect (Hoare 1961) on records of 16 or 32 bytes, by the double at the offset `key`. The last double of a
// record is its index, which breaks ties: no two records are equal, so duplicates cost nothing extra.

function precedes(a: usize, b: usize, key: usize, bytes: usize): bool {
  const first = load<f64>(a + key);
  const second = load<f64>(b + key);
  return bool(u32(first < second) | (u32(first === second) & u32(load<f64>(a + bytes - 8) < load<f64>(b + bytes - 8))));
}

function swap(a: usize, b: usize, bytes: usize): void {
  const head = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, head);
  if (bytes === 16) return;
  const tail = v128.load(a, 16);
  v128.store(a, v128.load(b, 16), 16);
  v128.store(b, tail, 16);
}

/** The median of three records from scattered places, so that no regular order of the input is a bad case. */
function choosePivot(start: usize, end: usize, key: usize, bytes: usize): usize {
  const count = u32((end - start) / bytes);
  const third = count / 3;
  const shift = u32((u64(count * 0x9e3779b1) * u64(third)) >> 32);
  const a = start + usize(shift) * bytes;
  const b = a + usize(third) * bytes;
  const c = b + usize(third) * bytes;
  const isRising = precedes(a, b, key, bytes);
  const outer = select<usize>(c, a, isRising === precedes(a, c, key, bytes));
  return select<usize>(b, outer, isRising === precedes(b, c, key, bytes));
}

/** Lomuto's partition, without branches. Returns where the pivot has come to lie. */
export function partition(start: usize, end: usize, key: usize, bytes: usize): usize {
  const last = end - bytes;
  swap(choosePivot(start, end, key, bytes), last, bytes);
  const pivot = load<f64>(last + key);
  const pivotIndex = load<f64>(end - 8);
  let border = start;
  for (let record = start; record < last; record += bytes) {
    const value = load<f64>(record + key);
    // Doubles that are not negative compare as their bits do, which is quicker.
    const isEarlier = load<u64>(record + bytes - 8) < reinterpret<u64>(pivotIndex);
    const isBefore = select<usize>(usize(pivot >= value), usize(pivot > value), isEarlier);
    swap(record, border, bytes);
    border += isBefore * bytes;
  }
  swap(border, last, bytes);
  return border;
}

/** Puts at `wanted` the record that sorting would, with all lesser ones before it. */
export function selectRecord(start: usize, end: usize, wanted: usize, key: usize, bytes: usize): void {
  let low = start;
  let high = end;
  while (high - low > bytes) {
    const pivot = inline.always(partition(low, high, key, bytes));
    if (pivot === wanted) return;
    low = select<usize>(pivot + bytes, low, pivot < wanted);
    high = select<usize>(high, pivot, pivot < wanted);
  }
}

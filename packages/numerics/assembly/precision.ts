// For kernels with one body for both precisions: T is f32, with four lanes, or f64, with two.

export function lanesOf<T>(): i32 {
  return 16 / i32(sizeof<T>());
}

export function splatOf<T>(value: f64): v128 {
  return sizeof<T>() === 4 ? f32x4.splat(f32(value)) : f64x2.splat(value);
}

/** Entry i of an array of T, in every lane. */
export function loadSplat<T>(array: usize, i: usize): v128 {
  return sizeof<T>() === 4 ? v128.load32_splat(array + i * 4) : v128.load64_splat(array + i * 8);
}

export function loadAs<T>(address: usize): f64 {
  return sizeof<T>() === 4 ? f64(load<f32>(address)) : load<f64>(address);
}

export function storeAs<T>(address: usize, value: f64): void {
  if (sizeof<T>() === 4) store<f32>(address, f32(value));
  else store<f64>(address, value);
}

/** The lanes as two doubles with the same sum. */
export function widened<T>(a: v128): v128 {
  if (sizeof<T>() === 8) return a;
  return f64x2.add(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(v128.shuffle<f32>(a, a, 2, 3, 2, 3)));
}

/** The real part of (a + ib)(c + id). */
export function productRe<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.sub<T>(v128.mul<T>(a, c), v128.mul<T>(b, d));
}

/** The imaginary part of (a + ib)(c + id). */
export function productIm<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, d), v128.mul<T>(b, c));
}

/**
 * Transposes a square of lanes, from the vectors at four addresses to those at four others. With two lanes, only the
 * first two of each are used.
 */
export function transpose<T>(
  from0: usize,
  from1: usize,
  from2: usize,
  from3: usize,
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
): void {
  const a = v128.load(from0);
  const b = v128.load(from1);
  if (sizeof<T>() === 8) {
    v128.store(to0, v128.shuffle<f64>(a, b, 0, 2));
    v128.store(to1, v128.shuffle<f64>(a, b, 1, 3));
    return;
  }
  const c = v128.load(from2);
  const d = v128.load(from3);
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to0, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
  v128.store(to1, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
  v128.store(to2, v128.shuffle<f64>(highAB, highCD, 0, 2));
  v128.store(to3, v128.shuffle<f64>(highAB, highCD, 1, 3));
}

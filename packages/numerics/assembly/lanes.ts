// Arithmetic on two doubles at once. Vectors have no operators, and these names keep formulas short.

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

export function sumOfLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** Entry i of a table of doubles, in both lanes. One load, where a vector literal takes three instructions. */
export function entry(table: usize, i: usize): v128 {
  return v128.load64_splat(table + i * 8);
}

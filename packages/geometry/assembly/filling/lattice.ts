// What solid and surface filling share.
import { countX, countY, triangles, vertices } from "./inputs";

/** The address of a triangle's vertex. */
export function cornerOf(triangle: i32, corner: usize): usize {
  return vertices + usize(load<i32>(triangles + usize(triangle) * 12 + corner * 4)) * 24;
}

export function bitOf(x: f64, y: f64, z: f64): u32 {
  return u32(x + countX * (y + countY * z));
}

export function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

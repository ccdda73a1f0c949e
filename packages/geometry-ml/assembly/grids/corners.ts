// Tests the corners of a lattice against one image, two at a time.
import { minus, over, plus, splat, times } from "@scatterkit/numerics/assembly";
import { cx, cy, fx, fy, height, image, isDepth, keepsOutside, keepsUnknown, toCamera, width } from "./inputs";

function between(from: v128, to: v128, share: v128): v128 {
  return plus(from, times(share, minus(to, from)));
}

/** Camera coordinate `axis` of the corner (0, y, z). */
function startOfRow(axis: usize, y: f64, z: f64): v128 {
  const row = toCamera + axis * 32;
  return splat(load<f64>(row, 8) * y + load<f64>(row, 16) * z + load<f64>(row, 24));
}

/** Whether the image keeps two corners that fall on it, at (u, v) and the depth z. */
function areKept(u: v128, v: v128, z: v128): v128 {
  const zero = splat(0);
  const column = f64x2.floor(u);
  const row = f64x2.floor(v);
  const across = minus(u, column);
  const down = minus(v, row);
  // Adding 2^52 leaves a whole number in the low half of a lane.
  const pixels = plus(plus(times(row, splat(f64(width))), column), splat(4503599627370496));
  const first = image + usize(i32x4.extract_lane(pixels, 0)) * 8;
  const second = image + usize(i32x4.extract_lane(pixels, 2)) * 8;
  const pitch = usize(width) * 8;
  const topLeft = v128.shuffle<f64>(v128.load(first), v128.load(second), 0, 2);
  const topRight = v128.shuffle<f64>(v128.load(first), v128.load(second), 1, 3);
  const bottomLeft = v128.shuffle<f64>(v128.load(first + pitch), v128.load(second + pitch), 0, 2);
  const bottomRight = v128.shuffle<f64>(v128.load(first + pitch), v128.load(second + pitch), 1, 3);
  const sample = between(between(topLeft, topRight, across), between(bottomLeft, bottomRight, across), down);
  const isSeen = f64x2.gt(sample, zero);
  if (!isDepth) return isSeen;
  const isBehind = v128.and(isSeen, f64x2.ge(z, sample));
  if (!keepsUnknown) return isBehind;
  const hasRight = f64x2.gt(across, zero);
  const inTop = v128.or(f64x2.eq(topLeft, zero), v128.and(hasRight, f64x2.eq(topRight, zero)));
  const inBottom = v128.or(f64x2.eq(bottomLeft, zero), v128.and(hasRight, f64x2.eq(bottomRight, zero)));
  return v128.or(isBehind, v128.or(inTop, v128.and(f64x2.gt(down, zero), inBottom)));
}

/**
 * Writes a bit for each of `count` corners from (first, y, z) along x: whether it keeps its voxels. Returns the address
 * after the last word. A corner's bit depends on its indices alone, and not on where the row starts.
 */
export function testCorners(bits: usize, first: f64, count: i32, y: f64, z: f64): usize {
  const zero = splat(0);
  const xStart = startOfRow(0, y, z);
  const yStart = startOfRow(1, y, z);
  const zStart = startOfRow(2, y, z);
  const lastColumn = splat(f64(width - 1));
  const lastRow = splat(f64(height - 1));
  const outside = keepsOutside ? 3 : 0;
  let x = f64x2(first, first + 1);
  let next = bits;
  for (let done = 0; done < count; done += 32, next += 4) {
    const end = min(32, count - done);
    let word = 0;
    for (let bit = 0; bit < end; bit += 2, x = plus(x, splat(2))) {
      const depth = plus(zStart, times(x, v128.load64_splat(toCamera, 64)));
      const u = plus(over(times(splat(fx), plus(xStart, times(x, v128.load64_splat(toCamera)))), depth), splat(cx));
      const v = plus(over(times(splat(fy), plus(yStart, times(x, v128.load64_splat(toCamera, 32)))), depth), splat(cy));
      const inColumns = v128.and(f64x2.ge(u, zero), f64x2.le(u, lastColumn));
      const inRows = v128.and(f64x2.ge(v, zero), f64x2.le(v, lastRow));
      const isInside = v128.and(f64x2.gt(depth, zero), v128.and(inColumns, inRows));
      const inside = i64x2.bitmask(isInside);
      // A lane that is outside reads pixel (0, 0), and its answer is not used.
      const kept = inside ? i64x2.bitmask(areKept(v128.and(u, isInside), v128.and(v, isInside), depth)) : 0;
      word |= ((kept & inside) | (outside & ~inside)) << bit;
    }
    store<i32>(next, word);
  }
  return next;
}

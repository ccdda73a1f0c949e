// Which tap each candidate pair of a sparse convolution reads. Here `axes` is [3][xyz and one spare] f64: the offset,
// the number of taps, and what a tap is worth in the flat index.
import { minus, over, plus, splat, sumOfLanes, times } from "@scatterkit/numerics/assembly";
import {
  axes,
  index,
  rowCount,
  rowPoints,
  rowSplits,
  rowsPerTask,
  sourcePoints,
  spacing,
  tallies,
  taps,
  tolerance,
} from "./inputs";

const SIZES: usize = 32;
const STRIDES: usize = 64;

/** The tap coordinates along two axes, whose numbers begin at `line`. */
function coordinates(difference: v128, line: usize): v128 {
  const middle = times(minus(v128.load(line, SIZES), splat(1)), splat(0.5));
  return plus(plus(over(difference, splat(spacing)), v128.load(line)), middle);
}

function isInside(tap: v128, line: usize): v128 {
  return v128.and(f64x2.ge(tap, splat(0)), f64x2.lt(tap, v128.load(line, SIZES)));
}

/** Writes each pair's tap, or -1 if it has none. Tallies those without one, and those that are off their tap. */
export function findTaps(task: i32, _thread: i32): void {
  let misses = 0;
  let strays = 0;
  const end = usize(min((task + 1) * rowsPerTask, rowCount));
  for (let row = usize(task * rowsPerTask); row < end; row++) {
    const rowXy = v128.load(rowPoints + row * 24);
    const rowZ = v128.load64_zero(rowPoints + row * 24, 16);
    const last = load<usize>(rowSplits + row * 4, 4);
    for (let pair = load<usize>(rowSplits + row * 4); pair < last; pair++) {
      const source = sourcePoints + load<usize>(index + pair * 4) * 24;
      const xy = coordinates(minus(v128.load(source), rowXy), axes);
      const z = coordinates(minus(v128.load64_zero(source, 16), rowZ), axes + 16);
      const tapXy = f64x2.floor(plus(xy, splat(0.5)));
      const tapZ = f64x2.floor(plus(z, splat(0.5)));
      if (!i64x2.all_true(v128.and(isInside(tapXy, axes), isInside(tapZ, axes + 16)))) {
        store<i32>(taps + pair * 4, -1);
        misses++;
        continue;
      }
      const error = f64x2.pmax(f64x2.abs(minus(xy, tapXy)), f64x2.abs(minus(z, tapZ)));
      strays += i32(v128.any_true(f64x2.gt(error, splat(tolerance))));
      const flat = plus(times(tapXy, v128.load(axes, STRIDES)), times(tapZ, v128.load(axes + 16, STRIDES)));
      store<i32>(taps + pair * 4, i32(sumOfLanes(flat)));
    }
  }
  atomic.add<i32>(tallies, misses);
  atomic.add<i32>(tallies, strays, 4);
}

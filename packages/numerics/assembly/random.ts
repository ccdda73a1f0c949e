// Counter-based random numbers: a draw depends on its key and its number alone, so threads may take any share.
import { splat, times } from "./lanes";
import { sine } from "./trig";

function constant(high: u64, low: u64): u64 {
  return (high << 32) | low;
}

/** Output number `counter` of SplitMix64 (Steele, Lea and Flood 2014) started at `key`. */
function splitMix(key: u64, counter: u64): u64 {
  let z = key + (counter + 1) * constant(0x9e3779b9, 0x7f4a7c15);
  z = (z ^ (z >> 30)) * constant(0xbf58476d, 0x1ce4e5b9);
  z = (z ^ (z >> 27)) * constant(0x94d049bb, 0x133111eb);
  return z ^ (z >> 31);
}

/** The key of an independent stream under a seed, or under another key. */
export function streamKey(key: u64, stream: u64): u64 {
  return splitMix(splitMix(key, 0), stream);
}

/** Uniform on (0, 1]. */
function uniform(key: u64, counter: u64): f64 {
  return f64(i64(splitMix(key, counter) >> 11) + 1) / 9007199254740992.0;
}

/** Two independent standard normal numbers, by Box and Muller's transform. */
export function normalPair(key: u64, pair: u64): v128 {
  const radius = Math.sqrt(-2 * Math.log(uniform(key, pair * 2)));
  const angle = 2 * Math.PI * uniform(key, pair * 2 + 1);
  return times(splat(radius), sine(f64x2(angle, angle + Math.PI / 2)));
}

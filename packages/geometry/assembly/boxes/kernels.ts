// Branch and bound for the orientation of the least box round a convex hull. A task is one region.
import { loosestAngle, lowerBound } from "./bound";
import {
  mostVisits,
  record,
  regions,
  results,
  scratch,
  scratchStride,
  skipsTwins,
  tolerance,
  vertices,
} from "./inputs";
import { ANGLE_BYTES, isTwin, measure, REGION_BYTES, split, TOUCHES } from "./region";

export * from "./inputs";

/** A thread's scratch holds the chords, the table of projections, and a stack of regions to its end. */
const TABLE: usize = 128;
const STACK: usize = 640;

export function searchRegion(task: i32, thread: i32): void {
  const chords = scratch + usize(thread) * scratchStride;
  const bottom = chords + STACK;
  const result = results + usize(task) * 56;
  memory.copy(bottom, regions + usize(task) * TOUCHES, TOUCHES);
  for (let at = bottom + TOUCHES; at < bottom + REGION_BYTES; at += 4) store<usize>(at, vertices);
  let least = record;
  for (let region = bottom, visits = 0; region >= bottom && visits < mostVisits; visits++) {
    if (skipsTwins && isTwin(region)) {
      region -= REGION_BYTES;
      continue;
    }
    if (measure(region, chords, false) < least) {
      const volume = measure(region, chords, true);
      if (volume < least) {
        least = volume;
        for (let i: usize = 0; i < 3; i++) v128.store(result + i * 16, v128.load(region + i * ANGLE_BYTES), 8);
      }
    }
    // The stack has room for more halvings than a double has digits.
    const isFull = region + REGION_BYTES * 2 > chords + scratchStride;
    if (isFull || lowerBound(region, chords, chords + TABLE) * (1 + tolerance) >= least) {
      region -= REGION_BYTES;
    } else {
      split(region, loosestAngle(region, chords, chords + TABLE));
      region += REGION_BYTES;
    }
  }
  store<f64>(result, least);
}

// Carves runs of voxels by one image. A task merges the four rows of corners of each of its runs into runs of corners,
// so that it projects a corner once and not for each of the eight voxels that share it.
import { over, splat } from "@scatterkit/numerics/assembly";
import { testCorners } from "./corners";
import {
  divisor,
  height,
  image,
  keptRuns,
  rowsPerTask,
  runs,
  scratch,
  scratchStride,
  survivors,
  tallies,
  tasks,
  width,
} from "./inputs";

export * from "./inputs";

const RUN_BYTES: usize = 16;

/** Scales the pixels, and makes those that are negative or not finite 0. */
export function cleanImage(task: i32, _thread: i32): void {
  const end = image + usize(min(height, (task + 1) * rowsPerTask) * width) * 8;
  for (let at = image + usize(task * rowsPerTask * width) * 8; at < end; at += 16) {
    const pixels = over(v128.load(at), splat(divisor));
    v128.store(at, v128.and(pixels, v128.and(f64x2.gt(pixels, splat(0)), f64x2.lt(pixels, splat(Infinity)))));
  }
}

function firstRunOf(task: i32): usize {
  return runs + usize(load<i32>(tasks + usize(task) * 8)) * RUN_BYTES;
}

function firstWordOf(task: i32): usize {
  return survivors + usize(load<i32>(tasks + usize(task) * 8, 4)) * 4;
}

function lengthOf(run: usize): i32 {
  return load<i32>(run, 4) - load<i32>(run) + 1;
}

// Edge e of a run is its row of corners at y + (e & 1), z + (e >> 1). Those may pass 2^31.
function edgeY(run: usize, edge: usize): i64 {
  return i64(load<i32>(run, 8)) + i64(edge & 1);
}

function edgeZ(run: usize, edge: usize): i64 {
  return i64(load<i32>(run, 12)) + i64(edge >> 1);
}

/** Of the runs that the four `cursors` point to, one for each edge, the edge that is first in canonical order. */
function nextEdge(cursors: usize, end: usize): usize {
  // Edge 3 of a run comes after its others, so that cursor is the last to end.
  let best: usize = 3;
  let bestRun = load<usize>(cursors, 12);
  for (let edge: usize = 0; edge < 3; edge++) {
    const run = load<usize>(cursors + edge * 4);
    if (run === end) continue;
    let ahead = edgeZ(run, edge) - edgeZ(bestRun, best);
    if (ahead === 0) ahead = edgeY(run, edge) - edgeY(bestRun, best);
    if (ahead === 0) ahead = i64(load<i32>(run)) - i64(load<i32>(bestRun));
    if (ahead > 0) continue;
    best = edge;
    bestRun = run;
  }
  return best;
}

/** Tests the corners of runs into `bits`, and writes to `links`, as [run][edge], the bit at which each edge starts. */
function testEdges(start: usize, end: usize, cursors: usize, links: usize, bits: usize): void {
  v128.store(cursors, i32x4.splat(i32(start)));
  let next = bits;
  // The run of corners that is being gathered.
  let first = i64(load<i32>(start));
  let last = first;
  let y = edgeY(start, 0);
  let z = edgeZ(start, 0);
  while (load<usize>(cursors, 12) < end) {
    const edge = nextEdge(cursors, end);
    const run = load<usize>(cursors + edge * 4);
    store<usize>(cursors + edge * 4, run + RUN_BYTES);
    const from = i64(load<i32>(run));
    if (edgeY(run, edge) !== y || edgeZ(run, edge) !== z || from > last + 1) {
      next = testCorners(next, f64(first), i32(last - first) + 1, f64(y), f64(z));
      first = from;
      last = from;
      y = edgeY(run, edge);
      z = edgeZ(run, edge);
    }
    last = max(last, from + i64(lengthOf(run)));
    store<u32>(links + (run - start) + edge * 4, u32(next - bits) * 8 + u32(from - first));
  }
  testCorners(next, f64(first), i32(last - first) + 1, f64(y), f64(z));
}

/** At least 57 bits from a place that need not start a byte. */
function bitsFrom(bits: usize, place: u32): u64 {
  return load<u64>(bits + usize(place >> 3)) >> u64(place & 7);
}

/** Sets the bit of each voxel that has a corner which is kept, and counts the runs that `listRuns` will write. */
export function testVoxels(task: i32, thread: i32): void {
  const start = firstRunOf(task);
  const end = firstRunOf(task + 1);
  const cursors = scratch + usize(thread) * scratchStride;
  const links = cursors + 16;
  const bits = links + (end - start);
  testEdges(start, end, cursors, links, bits);
  let next = firstWordOf(task);
  let tally: u32 = 0;
  for (let run = start, link = links; run < end; run += RUN_BYTES, link += 16) {
    const length = u32(lengthOf(run));
    let carry: u32 = 0;
    for (let done: u32 = 0; done < length; done += 32, next += 4) {
      const near = bitsFrom(bits, load<u32>(link) + done) | bitsFrom(bits, load<u32>(link, 4) + done);
      const corners = near | bitsFrom(bits, load<u32>(link, 8) + done) | bitsFrom(bits, load<u32>(link, 12) + done);
      const word = u32(corners | (corners >> 1)) & (u32.MAX_VALUE >> (32 - min<u32>(32, length - done)));
      store<u32>(next, word);
      tally += popcnt(word & ~((word << 1) | carry));
      carry = word >> 31;
    }
  }
  store<u32>(tallies + usize(task) * 4, tally);
}

export function listRuns(task: i32, _thread: i32): void {
  const end = firstRunOf(task + 1);
  let next = firstWordOf(task);
  let output = keptRuns + usize(load<i32>(tallies + usize(task) * 4)) * RUN_BYTES;
  for (let run = firstRunOf(task); run < end; run += RUN_BYTES) {
    let isOpen: u32 = 0;
    for (let done = 0; done < lengthOf(run); done += 32, next += 4) {
      const word = load<u32>(next);
      for (let changes = word ^ ((word << 1) | isOpen); changes; changes &= changes - 1) {
        const x = load<i32>(run) + done + i32(ctz(changes));
        if (isOpen) {
          store<i32>(output - RUN_BYTES, x - 1, 4);
        } else {
          // It reaches the end of the old run, unless a later change cuts it short.
          v128.store(output, i32x4.replace_lane(v128.load(run), 0, x));
          output += RUN_BYTES;
        }
        isOpen ^= 1;
      }
    }
  }
}

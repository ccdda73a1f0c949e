// Between a vector of unknowns and its parts of each parity in the target's mirrors; src/solver/classes.ts says why.
// An orbit is a site with its mirror images. Over an orbit, the change of basis is a Hadamard transform.
import { lanesOf } from "@scatterkit/numerics/assembly";
import { address, FIRST, shareStart, TARGET } from "./arguments";
import { classCount, classFlips, layerCount, orbitCount, orbitSites, orbitWeights, planeBytes } from "./inputs";

/** Orbits are taken this many bytes at a time, into one row of scratch for each image. */
const ROW_BYTES: usize = 512;

function hadamard<T>(rows: usize, bytes: usize): void {
  const end = usize(classCount) * ROW_BYTES;
  for (let step = ROW_BYTES; step < end; step *= 2) {
    for (let row: usize = 0; row < end; row += ROW_BYTES) {
      if (row & step) continue;
      for (let at = rows + row; at < rows + row + bytes; at += 16) {
        const first = v128.load(at);
        const second = v128.load(at + step);
        v128.store(at, v128.add<T>(first, second));
        v128.store(at + step, v128.sub<T>(first, second));
      }
    }
  }
}

function copyWeighted<T>(target: usize, source: usize, weights: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(target + at, v128.mul<T>(v128.load(source + at), v128.load(weights + at)));
  }
}

/** Copies the images of `count` orbits between a [site] row and the rows of scratch. */
function moveImages<T>(plane: usize, rows: usize, first: i32, count: i32, isGather: bool): void {
  for (let image = 0; image < classCount; image++) {
    let site = orbitSites + usize(image * orbitCount + first) * 4;
    let at = rows + usize(image) * ROW_BYTES;
    const end = at + usize(count) * sizeof<T>();
    if (isGather) {
      for (; at < end; at += sizeof<T>(), site += 4) store<T>(at, load<T>(plane + load<usize>(site) * sizeof<T>()));
    } else {
      for (; at < end; at += sizeof<T>(), site += 4) store<T>(plane + load<usize>(site) * sizeof<T>(), load<T>(at));
    }
  }
}

/** Writes the first vector argument, split into classes or joined from them, to the target. */
export function changeBasis<T>(task: i32, rows: usize, isSplit: bool): void {
  const sites = address(isSplit ? FIRST : TARGET);
  const classes = address(isSplit ? TARGET : FIRST);
  const vectors = (orbitCount + lanesOf<T>() - 1) / lanesOf<T>();
  const orbitBytes = usize(vectors) * 16;
  const planes = 3 * layerCount;
  const end = usize(shareStart(task + 1, vectors)) * 16;
  for (let start = usize(shareStart(task, vectors)) * 16; start < end; start += ROW_BYTES) {
    const bytes = min(ROW_BYTES, end - start);
    const first = i32(start / sizeof<T>());
    const count = min(i32(bytes / sizeof<T>()), orbitCount - first);
    const weights = orbitWeights + start + (isSplit ? 0 : orbitBytes);
    // The lanes past the last orbit have no weight, but they must be finite.
    if (usize(count) * sizeof<T>() < bytes) memory.fill(rows, 0, usize(classCount) * ROW_BYTES);
    for (let plane = 0; plane < 2 * planes; plane++) {
      const flip = (classFlips >> (3 * (plane % 3))) & 7;
      if (isSplit) {
        moveImages<T>(sites + usize(plane) * planeBytes, rows, first, count, true);
        hadamard<T>(rows, bytes);
      }
      for (let parity = 0; parity < classCount; parity++) {
        const row = rows + usize(parity) * ROW_BYTES;
        const place = ((plane / planes) * classCount + (parity ^ flip)) * planes + (plane % planes);
        const own = classes + usize(place) * orbitBytes + start;
        if (isSplit) copyWeighted<T>(own, row, weights, bytes);
        else copyWeighted<T>(row, own, weights, bytes);
      }
      if (isSplit) continue;
      hadamard<T>(rows, bytes);
      moveImages<T>(sites + usize(plane) * planeBytes, rows, first, count, false);
    }
  }
}

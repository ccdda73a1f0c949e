// A mesh on a lattice. Tasks share the cells, but only flip or set bits, so their order changes nothing.
import { scratch, scratchStride, triangleCount, trianglesPerTask } from "./inputs";
import { cornerOf } from "./lattice";
import { crossTriangle } from "./solid";
import { touchTriangle } from "./surface";

export * from "./inputs";
export { fillBetweenFlips } from "./solid";

export function flipCrossings(task: i32, _thread: i32): void {
  for (let i = task * trianglesPerTask; i < min(triangleCount, (task + 1) * trianglesPerTask); i++) {
    crossTriangle(cornerOf(i, 0), cornerOf(i, 1), cornerOf(i, 2));
  }
}

export function markSurface(task: i32, thread: i32): void {
  for (let i = task * trianglesPerTask; i < min(triangleCount, (task + 1) * trianglesPerTask); i++) {
    touchTriangle(cornerOf(i, 0), cornerOf(i, 1), cornerOf(i, 2), scratch + usize(thread) * scratchStride);
  }
}

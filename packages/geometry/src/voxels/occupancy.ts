// Grids as dense arrays.
import { InputError } from "@scatterkit/kernel";
import type { Vector } from "../types.ts";
import { type Cells, type IndexBox, RunList } from "./cells.ts";
import { checkedIndex, checkedVector, MOST_CELLS, MOST_INDEX } from "./checks.ts";
import { RunWriter } from "./runs.ts";

/** A box of cells, each occupied or not. */
export interface Occupancy extends IndexBox {
  /** [z][y][x]: 1 or 0. */
  readonly values: Uint8Array;
}

/** Checks a box whose every cell is to be visited. */
export function checkedBox(start: Vector, counts: Vector): IndexBox {
  const box = { start: checkedIndex(start, "start"), counts: checkedVector(counts, "counts") };
  if (!counts.every((count) => Number.isInteger(count) && count >= 0)) {
    throw new InputError("must be three whole numbers from 0.", "counts");
  }
  if (counts[0] * counts[1] * counts[2] > MOST_CELLS || counts.some((n, axis) => start[axis] + n - 1 > MOST_INDEX)) {
    throw new InputError(`gives ${counts.join(" × ")} cells, over the limit of 2^31. Raise it.`, "voxelSize");
  }
  return box;
}

export function occupancyOf(cells: Cells, { start, counts }: IndexBox): Occupancy {
  const [width, height, depth] = counts;
  const values = new Uint8Array(width * height * depth);
  cells.forEachRun((first, last, y, z) => {
    const [j, k] = [y - start[1], z - start[2]];
    const [from, to] = [Math.max(first - start[0], 0), Math.min(last + 1 - start[0], width)];
    if (j < 0 || j >= height || k < 0 || k >= depth || from >= to) return;
    const row = width * (j + height * k);
    values.fill(1, row + from, row + to);
  });
  return { start, counts, values };
}

/** The cells whose value is not 0. */
export function occupiedCells(values: ArrayLike<number>, { start, counts }: IndexBox): Cells {
  const [width, height, depth] = counts;
  if (values.length !== width * height * depth) {
    throw new InputError(`must have ${counts.join(" × ")} entries, but has ${values.length}.`, "values");
  }
  const writer = new RunWriter();
  for (let row = 0; row * width < values.length; row++) {
    for (let x = 0; x < width; x++) {
      const first = x;
      while (x < width && values[row * width + x]) x++;
      if (x === first) continue;
      writer.add(start[0] + first, start[0] + x - 1, start[1] + (row % height), start[2] + Math.floor(row / height));
    }
  }
  return new RunList(writer.finish());
}

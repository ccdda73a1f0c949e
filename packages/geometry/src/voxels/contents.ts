// The voxels of a grid with their colours, apart from where the grid lies.
import { InputError } from "@scatterkit/kernel";
import type { Vector } from "../types.ts";
import { IndexList, RunList } from "./cells.ts";
import { checkedIndices, checkTriples } from "./checks.ts";
import { inheritPaint, type PaintedCells, poolColors } from "./colors.ts";
import { distinctTriples, groupTriples, isCanonical } from "./order.ts";
import { combineRuns, DIFFERENCE, RunWriter, type SetRule, UNION } from "./runs.ts";

export const NO_SHIFT: Vector = [0, 0, 0];

/** From indices in any order. A voxel that is listed twice takes the mean colour. */
export function listedCells(given: ArrayLike<number>, colors?: ArrayLike<number>): PaintedCells {
  const indices = checkedIndices(given, "indices");
  if (colors) checkTriples(colors, "colors", indices.length / 3);
  if (isCanonical(indices)) {
    const paint = colors instanceof Float64Array ? colors : colors && Float64Array.from(colors);
    return { cells: new IndexList(indices), paint };
  }
  const groups = groupTriples(indices);
  return {
    cells: new IndexList(distinctTriples(indices, groups, Int32Array)),
    paint: colors && poolColors(colors, groups),
  };
}

/** From [run][first x, last x, y, z]. */
export function runCells(runs: ArrayLike<number>): PaintedCells {
  const writer = new RunWriter();
  for (let at = 0; at < runs.length; at += 4) {
    const isWhole = Number.isInteger(runs[at]) && Number.isInteger(runs[at + 1]);
    const isRun = isWhole && Number.isInteger(runs[at + 2]) && Number.isInteger(runs[at + 3]);
    const advance = runs[at + 3] - runs[at - 1] || runs[at + 2] - runs[at - 2] || runs[at] - runs[at - 3];
    if (!isRun || runs[at] > runs[at + 1] || (at > 0 && advance <= 0)) {
      const rule = "must be whole numbers [first x, last x, y, z], ordered by z, y and x with no overlap";
      throw new InputError(`${rule}, but run ${at / 4} is not.`, "runs");
    }
    writer.add(runs[at], runs[at + 1], runs[at + 2], runs[at + 3]);
  }
  return { cells: new RunList(writer.finish()) };
}

/** Colours are ours, except in a union: there both must have them, and shared voxels take the mean. */
export function combineCells(ours: PaintedCells, theirs: PaintedCells, shift: Vector, rule: SetRule): PaintedCells {
  const cells = new RunList(combineRuns(ours.cells.runs(), theirs.cells.runs(), shift, rule));
  const donors = [{ ...ours, shift: NO_SHIFT }];
  if (rule === UNION) donors.push({ ...theirs, shift });
  // A side with no voxels lacks no colours.
  const holders = donors.filter((donor) => donor.cells.count > 0);
  const sources = holders.flatMap(({ paint, ...rest }) => (paint ? [{ ...rest, paint }] : []));
  if (holders.length === 0) return ours;
  return { cells, paint: sources.length === holders.length ? inheritPaint(cells, sources) : undefined };
}

/** As a union, but shared voxels take the new colour. */
export function addCells(ours: PaintedCells, added: PaintedCells): PaintedCells {
  if (ours.cells.count > 0 && added.cells.count > 0 && !ours.paint !== !added.paint) {
    throw new InputError(
      ours.paint ? "is missing: the grid has colours." : "is given, but the grid has none.",
      "colors",
    );
  }
  return combineCells(combineCells(ours, added, NO_SHIFT, DIFFERENCE), added, NO_SHIFT, UNION);
}

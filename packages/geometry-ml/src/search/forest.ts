// A k-d tree for each batch item, in an arena. assembly/search/layout.ts says how points and nodes are laid out.
import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import type { Arena } from "@scatterkit/numerics";
import { touchPages } from "./pages.ts";
import type { Batch } from "./problem.ts";

export const LEAF_SIZE = 32;
const SUBTREE_SIZE = 4096;
const POINT_BYTES = 32;
const NODE_BYTES = 64;

export interface Forest {
  readonly splits: Int32Array;
  /** [item] The address of its root. */
  readonly roots: Uint32Array;
  /** The largest magnitude of a coordinate. */
  readonly magnitude: number;
}

/** A tree's shape follows from its number of points, so its nodes are known before it is built. */
interface TreeNode {
  readonly root: number;
  readonly address: number;
  readonly start: number;
  readonly size: number;
}

function childrenOf({ root, address, start, size }: TreeNode): TreeNode[] {
  const half = size >> 1;
  const first = 2 * address - root + NODE_BYTES;
  return [
    { root, address: first, start, size: half },
    { root, address: first + NODE_BYTES, start: start + half, size: size - half },
  ];
}

function rootOf({ splits, roots }: Forest, item: number): TreeNode {
  return { root: roots[item], address: roots[item], start: splits[item], size: splits[item + 1] - splits[item] };
}

function treeBytes(size: number): number {
  let leaves = 1;
  while (leaves * LEAF_SIZE < size) leaves *= 2;
  return (2 * leaves - 1) * NODE_BYTES;
}

export function forestBytes(splits: Int32Array): number {
  // Points are read in twos, so one more follows the last.
  let bytes = (splits[splits.length - 1] + 2) * POINT_BYTES;
  for (let item = 1; item < splits.length; item++) bytes += treeBytes(splits[item] - splits[item - 1]);
  return bytes;
}

/** Stores each point with its index, and returns the largest magnitude. */
function storePoints({ points, key }: Batch, stored: Float64Array): number {
  let magnitude = 0;
  for (let index = 0; 3 * index < points.length; index++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * index + axis];
      stored[4 * index + axis] = value;
      if (Math.abs(value) <= magnitude) continue;
      if (!Number.isFinite(value)) throw new InputError(`holds ${value} in row ${index}. Remove that row.`, key);
      magnitude = Math.abs(value);
    }
    stored[4 * index + 3] = index;
  }
  return magnitude;
}

export async function buildForest(arena: Arena, batch: Batch, options: ComputeOptions): Promise<Forest> {
  const { splits } = batch;
  const stored = arena.doubles(4 * (batch.count + 2));
  await touchPages(arena, stored, step(options, 0, 0));
  const roots = new Uint32Array(splits.length - 1);
  for (let item = 0; item < roots.length; item++)
    roots[item] = arena.allocate(treeBytes(splits[item + 1] - splits[item]));
  const forest = { splits, roots, magnitude: storePoints(batch, stored) };

  // Large nodes are halved a level at a time, so that threads can share each level.
  const levels: number[][] = [];
  const plan = (node: TreeNode, depth: number): void => {
    const start = stored.byteOffset + node.start * POINT_BYTES;
    levels[depth] ??= [];
    levels[depth].push(node.root, node.address, start, start + node.size * POINT_BYTES);
    if (node.size > SUBTREE_SIZE) for (const child of childrenOf(node)) plan(child, depth + 1);
  };
  for (let item = 0; item < roots.length; item++) plan(rootOf(forest, item), 0);
  for (const [depth, tasks] of levels.entries()) {
    const inputs = { tasks: arena.integers(tasks).byteOffset, leafSize: LEAF_SIZE, subtreeSize: SUBTREE_SIZE };
    await arena.run(
      "buildNodes",
      tasks.length / 4,
      inputs,
      step(options, depth / levels.length, (depth + 1) / levels.length),
    );
  }
  return forest;
}

/** The tasks of a search, each for at most `size` queries that lie close together, or for one leaf. */
export function searchTasks(arena: Arena, points: Forest, queries: Forest, size: number): Int32Array {
  const tasks: number[] = [];
  const plan = (root: number, node: TreeNode): void => {
    if (node.size > Math.max(size, LEAF_SIZE)) for (const child of childrenOf(node)) plan(root, child);
    else if (node.size > 0) tasks.push(root, node.root, node.address, 0);
  };
  for (const [item, root] of points.roots.entries()) plan(root, rootOf(queries, item));
  return arena.integers(tasks);
}

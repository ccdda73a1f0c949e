import { type ComputeOptions, step } from "@scatterkit/kernel";
import type { Arena } from "@scatterkit/numerics";
import { buildForest, type Forest } from "./forest.ts";
import { checkTrees } from "./limits.ts";
import { countRows, listRows } from "./passes.ts";
import { type Batch, checkedCloud, fixedRadiusProblem, knnProblem, type Problem, radiusProblem } from "./problem.ts";
import { program } from "./searches.ts";
import type { FixedRadiusParams, KnnParams, Neighbors, RadiusParams, SearchCloud } from "./types.ts";

interface Trees {
  readonly arena: Arena;
  readonly forest: Forest;
}

function buildTrees(cloud: Batch, options: ComputeOptions): Promise<Trees> {
  return program.use(options, async (arena) => {
    const forest = await buildForest(arena, cloud, options);
    arena.keep();
    return { arena, forest };
  });
}

/**
 * A cloud made ready for many searches, of any kind, metric and radius. It holds its own copy of the points.
 *
 * ```ts
 * const index = await NeighborIndex.build(cloud);
 * const { neighborsIndex } = await index.knnSearch({ queries, k: 8 });
 * ```
 */
export class NeighborIndex {
  readonly #cloud: Batch;
  #trees: Trees | undefined;
  /** Searches share the arena, so each waits for the one before. */
  #latest: Promise<unknown> = Promise.resolve();

  private constructor(cloud: Batch, trees: Trees) {
    this.#cloud = cloud;
    this.#trees = trees;
  }

  static async build(cloud: SearchCloud, options: ComputeOptions = {}): Promise<NeighborIndex> {
    const checked = checkedCloud(cloud);
    checkTrees(checked);
    const copy = { ...checked, points: checked.points.slice(), splits: checked.splits.slice() };
    return new NeighborIndex(copy, await buildTrees(copy, options));
  }

  get pointCount(): number {
    return this.#cloud.count;
  }

  async fixedRadiusSearch(params: FixedRadiusParams, options: ComputeOptions = {}): Promise<Neighbors> {
    return this.#search(fixedRadiusProblem(this.#cloud, params), options);
  }

  async radiusSearch(params: RadiusParams, options: ComputeOptions = {}): Promise<Neighbors> {
    return this.#search(radiusProblem(this.#cloud, params), options);
  }

  async knnSearch(params: KnnParams, options: ComputeOptions = {}): Promise<Neighbors> {
    return this.#search(knnProblem(this.#cloud, params), options);
  }

  #search(problem: Problem, options: ComputeOptions): Promise<Neighbors> {
    checkTrees(this.#cloud, problem);
    const result = this.#latest.then(async () => {
      const trees = this.#trees ?? (await buildTrees(this.#cloud, step(options, 0, 0)));
      // After a cancellation a worker may still be writing to the arena, so a search that fails takes the trees along.
      this.#trees = undefined;
      const search = async (arena: Arena): Promise<Neighbors> => {
        const rows = await countRows(arena, trees.forest, problem, step(options, 0, 0.25));
        return listRows(arena, rows, false, step(options, 0.25, 1));
      };
      const neighbors = await program.use(options, search, trees.arena);
      this.#trees = trees;
      return neighbors;
    });
    this.#latest = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }
}

import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import { checkNumbers } from "../rotations/matrices.ts";
import type { Matrix3, PointCloud, Vector, Voxels } from "../types.ts";
import { apply, mix, transpose, vector } from "../vector.ts";
import { countNodes, depthFirstOrder, levelsApart } from "./depth-first.ts";
import { type Leaves, leavesOfCloud, leavesOfVoxels } from "./leaves.ts";

export interface OctreeNode {
  /** 0 at the root, and `maxDepth` at the leaves. */
  readonly depth: number;
  /** Its place among the 2^depth cubes along each axis. */
  readonly index: Vector;
  /** Its number within its parent, x + 2y + 4z. */
  readonly child: number;
  /** The corner from which the tree's axes run along its edges. */
  readonly origin: Vector;
  readonly size: number;
  /** The leaves in it, as rows of the tree's `indices` and `colors`. Do not change them. */
  readonly leaves: Int32Array;
}

/** A cube that is halved `maxDepth` times wherever it holds something. */
export class Octree {
  readonly origin: Vector;
  /** Its columns are the tree's axes. */
  readonly rotation: Matrix3;
  /** The root's edge. */
  readonly size: number;
  readonly maxDepth: number;
  /** [leaf][xyz], ordered by z, then y, then x. */
  readonly indices: Int32Array;
  /** [leaf][rgb]: the mean of its points or voxels. */
  readonly colors: Float64Array | undefined;
  /** [depth]: the nodes that are not empty. */
  readonly nodeCount: Int32Array;
  readonly #members: Leaves["members"];
  readonly #depthFirst: Int32Array;

  private constructor(leaves: Leaves, depthFirst: Int32Array) {
    this.origin = leaves.origin;
    this.rotation = leaves.rotation;
    this.size = leaves.size;
    this.maxDepth = leaves.maxDepth;
    this.indices = leaves.indices;
    this.colors = leaves.colors;
    this.nodeCount = countNodes(leaves.indices, depthFirst, leaves.maxDepth);
    this.#members = leaves.members;
    this.#depthFirst = depthFirst;
  }

  /** The root is the cube round the cloud's box, grown upwards by the share `sizeExpand`. Batch items are joined. */
  static async fromPointCloud(
    cloud: PointCloud,
    { maxDepth, sizeExpand = 0.01 }: { readonly maxDepth: number; readonly sizeExpand?: number },
    options: ComputeOptions = {},
  ): Promise<Octree> {
    const leaves = await leavesOfCloud(cloud, maxDepth, sizeExpand, step(options, 0, 0.6));
    return new Octree(leaves, await depthFirstOrder(leaves.indices, step(options, 0.6, 1)));
  }

  /** By default the leaves are the voxels. A lesser `maxDepth` merges them, and a greater one splits them. */
  static async fromVoxels(
    voxels: Voxels,
    { maxDepth }: { readonly maxDepth?: number } = {},
    options: ComputeOptions = {},
  ): Promise<Octree> {
    const leaves = await leavesOfVoxels(voxels, maxDepth, step(options, 0, 0.5));
    return new Octree(leaves, await depthFirstOrder(leaves.indices, step(options, 0.5, 1)));
  }

  get leafSize(): number {
    return this.size / 2 ** this.maxDepth;
  }

  get leafCount(): number {
    return this.indices.length / 3;
  }

  /** [leaf]: how many points each holds, if the tree was made from a cloud. */
  pointCounts(): Int32Array | undefined {
    const splits = this.#members?.splits;
    return splits?.subarray(1).map((end, leaf) => end - splits[leaf]);
  }

  /** The numbers of the points in a leaf, if the tree was made from a cloud. */
  pointsOf(leaf: number): Int32Array | undefined {
    if (!(Number.isInteger(leaf) && leaf >= 0 && leaf < this.leafCount)) {
      throw new InputError(`must be a whole number from 0 to below ${this.leafCount}, but is ${leaf}.`, "leaf");
    }
    return this.#members?.order.slice(this.#members.splits[leaf], this.#members.splits[leaf + 1]);
  }

  /** The leaf that holds a point, or undefined where there is none. The root's far faces count as inside. */
  locateLeaf(point: Vector): number | undefined {
    checkNumbers(point, 3, "point");
    const side = 2 ** this.maxDepth;
    const local = apply(transpose(this.rotation), mix(1, point, -1, this.origin));
    // Far from zero, rounding can leave the outermost points just beyond the root.
    const slack = 1e-9 * this.leafSize + 2 * Number.EPSILON * Math.max(...point.map(Math.abs));
    if (local.some((length) => length < -slack || length > this.size + slack)) return undefined;
    const [x, y, z] = local.map((length) => {
      return Math.max(0, Math.min(Math.floor(length / (this.leafSize || Infinity) + 1e-9), side - 1));
    });
    const { indices } = this;
    for (let low = 0, high = this.leafCount; low < high; ) {
      const leaf = (low + high) >>> 1;
      const excess = indices[3 * leaf + 2] - z || indices[3 * leaf + 1] - y || indices[3 * leaf] - x;
      if (excess === 0) return leaf;
      if (excess < 0) low = leaf + 1;
      else high = leaf;
    }
    return undefined;
  }

  /** Visits each node that is not empty, and then its children by number. If `visit` returns true, they are skipped. */
  traverse(visit: (node: OctreeNode) => unknown): void {
    const descend = (leaves: Int32Array, depth: number): void => {
      const levelsBelow = this.maxDepth - depth;
      const index = vector((axis) => this.indices[3 * leaves[0] + axis] >> levelsBelow);
      const child = (index[0] & 1) + 2 * (index[1] & 1) + 4 * (index[2] & 1);
      const size = this.size / 2 ** depth;
      const origin = mix(1, this.origin, size, apply(this.rotation, index));
      if (visit({ depth, index, child, origin, size, leaves }) === true || levelsBelow === 0) return;
      for (let start = 0, end = 1; end <= leaves.length; end++) {
        if (end < leaves.length && levelsApart(this.indices, leaves[start], leaves[end]) < levelsBelow) continue;
        descend(leaves.subarray(start, end), depth + 1);
        start = end;
      }
    };
    if (this.leafCount > 0) descend(this.#depthFirst, 0);
  }

  /** A voxel for each leaf. The arrays are shared. */
  toVoxels(): Voxels {
    if (this.size === 0) throw new InputError("The octree has size 0, as its cloud has no two different points.");
    const { origin, rotation, indices, colors } = this;
    return { kind: "voxel-grid", origin, rotation, voxelSize: this.leafSize, indices, ...(colors && { colors }) };
  }
}

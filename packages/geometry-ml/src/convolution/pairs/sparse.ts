import { type ComputeOptions, warn } from "@scatterkit/kernel";
import { checkPositive } from "../../operators/checks.ts";
import type { SearchCloud } from "../../search/index.ts";
import { checkClouds, checkKernelSize, checkOffset } from "../checks.ts";
import type { ConvolutionPairs, KernelSize } from "../types.ts";
import { findCandidates, keepPairs } from "./candidates.ts";

/** In voxels. */
export const LATTICE_TOLERANCE = 0.01;

export interface SparsePairsParams {
  /** The distance between taps. */
  readonly voxelSize: number;
  readonly kernelSize: KernelSize;
  /** [xyz], in voxels. By default 0 along an axis with an odd number of taps, and -0.5 with an even one. */
  readonly offset?: ArrayLike<number>;
  readonly transposed?: boolean;
}

export function defaultOffset(kernelSize: KernelSize): number[] {
  return [2, 1, 0].map((axis) => (kernelSize[axis] % 2 === 1 ? 0 : -0.5));
}

/**
 * The pairs of a sparse convolution. With d = input − output (transposed: output − input) and k taps along an axis,
 * a pair reads the tap nearest to d / voxelSize + offset + (k − 1)/2, and exists if there is such a tap.
 */
export async function sparsePairs(
  inputs: SearchCloud,
  outputs: SearchCloud,
  params: SparsePairsParams,
  options: ComputeOptions = {},
): Promise<ConvolutionPairs> {
  const { voxelSize, kernelSize, transposed = false } = params;
  checkClouds(inputs, outputs);
  checkPositive(voxelSize, "voxelSize");
  checkKernelSize(kernelSize);
  const offset = Array.from(params.offset ?? defaultOffset(kernelSize));
  checkOffset(offset);

  const [kz, ky, kx] = kernelSize;
  const spacing = transposed ? -voxelSize : voxelSize;
  const halfWidths = [kx, ky, kz].map((count) => (count * voxelSize) / 2);
  const shift = offset.map((by) => -by * spacing);
  const candidates = await findCandidates(
    inputs,
    outputs,
    { metric: "Linf", halfWidths, shift, key: "voxelSize" },
    options,
  );

  const [p, q] = [inputs.points, outputs.points];
  const [x0, y0, z0] = offset;
  const taps = new Int32Array(candidates.neighborsIndex.length);
  let strays = 0;
  const lists = keepPairs(candidates, (i, j, place) => {
    const x = (p[3 * j] - q[3 * i]) / spacing + x0 + (kx - 1) / 2;
    const y = (p[3 * j + 1] - q[3 * i + 1]) / spacing + y0 + (ky - 1) / 2;
    const z = (p[3 * j + 2] - q[3 * i + 2]) / spacing + z0 + (kz - 1) / 2;
    const tx = Math.floor(x + 0.5);
    const ty = Math.floor(y + 0.5);
    const tz = Math.floor(z + 0.5);
    if (tx < 0 || tx >= kx || ty < 0 || ty >= ky || tz < 0 || tz >= kz) return false;
    const isOff =
      Math.abs(x - tx) > LATTICE_TOLERANCE ||
      Math.abs(y - ty) > LATTICE_TOLERANCE ||
      Math.abs(z - tz) > LATTICE_TOLERANCE;
    if (isOff) strays++;
    taps[place] = (tz * ky + ty) * kx + tx;
    return true;
  });
  const pairCount = lists.neighborsIndex.length;
  if (strays > 0) {
    const found = `${strays} of ${pairCount} pairs lie over ${LATTICE_TOLERANCE} voxels from their tap, and read the nearest.`;
    warn(options, "off-lattice", `${found} Check voxelSize and offset, or pool the points to voxel centres first.`);
  }
  const counts = { inputCount: p.length / 3, outputCount: q.length / 3 };
  return { ...lists, ...counts, kernelSize: [kz, ky, kx], transposed, taps: taps.subarray(0, pairCount) };
}

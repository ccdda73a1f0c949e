// Space carving: an image removes the voxels that it shows to be empty.
import { type Camera, checkCamera, VoxelGrid, type Voxels } from "@scatterkit/geometry";
import { type ComputeOptions, InputError, quote, unknownName, within } from "@scatterkit/kernel";
import { carveView, type View } from "./carve-view.ts";

export const ZERO_DEPTHS = ["empty", "unknown"] as const;

interface CarvingView {
  readonly camera: Camera;
  /** Keeps voxels with a corner that is outside the image or behind the camera. By default they go. */
  readonly keepVoxelsOutsideImage?: boolean;
}

export interface DepthView extends CarvingView {
  /** [row][column]: z along the camera's axis. A pixel that is negative or not finite counts as 0. */
  readonly depth: ArrayLike<number>;
  /** Units of `depth` to a metre. By default 1. */
  readonly depthScale?: number;
  /** What a depth of 0 means: `empty` (the default) that the ray hit nothing, `unknown` that there was no reading. */
  readonly zeroDepth?: (typeof ZERO_DEPTHS)[number];
}

export interface SilhouetteView extends CarvingView {
  /** [row][column]: over 0 on the object. */
  readonly mask: ArrayLike<number>;
}

async function carve(voxels: Voxels, view: View, key: string, options: ComputeOptions): Promise<VoxelGrid> {
  const { camera, pixels } = view;
  within("camera", () => {
    checkCamera(camera);
    if ("halfHeight" in camera) throw new InputError("must be a pinhole camera, not an orthographic one.");
  });
  if (pixels?.length !== camera.width * camera.height) {
    const size = `${camera.width} × ${camera.height}`;
    throw new InputError(`has ${quote(pixels?.length)} pixels, but the camera has ${size}. Give them row by row.`, key);
  }
  const grid = new VoxelGrid(voxels);
  if (grid.isEmpty) return grid;
  const kept = await carveView(grid, view, options);
  return grid.hasColors ? grid.intersect(kept) : kept;
}

/** A new grid of the voxels that have a corner at or behind the depth that the image shows there. */
export async function carveDepth(voxels: Voxels, view: DepthView, options: ComputeOptions = {}): Promise<VoxelGrid> {
  const { camera, depth: pixels, depthScale: divisor = 1, zeroDepth = "empty" } = view;
  if (!(divisor > 0 && divisor < Infinity)) {
    throw new InputError(`must be positive, but is ${quote(divisor)}.`, "depthScale");
  }
  if (!ZERO_DEPTHS.includes(zeroDepth)) {
    throw new InputError(unknownName("value", String(zeroDepth), ZERO_DEPTHS), "zeroDepth");
  }
  const rules = { isDepth: true, keepsOutside: !!view.keepVoxelsOutsideImage, keepsUnknown: zeroDepth === "unknown" };
  return carve(voxels, { camera, pixels, divisor, ...rules }, "depth", options);
}

/** A new grid of the voxels that have a corner within the silhouette. */
export function carveSilhouette(
  voxels: Voxels,
  view: SilhouetteView,
  options: ComputeOptions = {},
): Promise<VoxelGrid> {
  const rules = { isDepth: false, keepsOutside: !!view.keepVoxelsOutsideImage, keepsUnknown: false };
  return carve(voxels, { camera: view.camera, pixels: view.mask, divisor: 1, ...rules }, "mask", options);
}

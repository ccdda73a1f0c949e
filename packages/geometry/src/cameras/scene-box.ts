// The box around a scene, which places views and lights.
import type { Geometry, Vector } from "../types.ts";
import { boundsOf, mix } from "../vector.ts";
import { VoxelGrid } from "../voxels/grid.ts";

/** An axis-aligned box. */
export interface SceneBox {
  readonly min: Vector;
  readonly max: Vector;
}

/** The box around a geometry's points, vertices or voxel corners. That of nothing is the origin. */
export function sceneBox(geometry: Geometry): SceneBox {
  if (geometry.kind === "voxel-grid") return new VoxelGrid(geometry).bounds();
  const points = geometry.kind === "point-cloud" ? geometry.points : geometry.vertices;
  return points.length > 0 ? boundsOf(points) : { min: [0, 0, 0], max: [0, 0, 0] };
}

export function centerOf({ min, max }: SceneBox): Vector {
  return mix(0.5, min, 0.5, max);
}

/** The scale of views and lights. A single point has none, and gets 1. */
export function longestSide({ min, max }: SceneBox): number {
  return Math.max(...mix(1, max, -1, min)) || 1;
}

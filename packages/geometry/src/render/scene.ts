// A geometry as what is drawn: triangles or points, and the box around them.
import { InputError, quote } from "@scatterkit/kernel";
import { checkMesh } from "../meshes/index.ts";
import type { Geometry, Vector } from "../types.ts";
import { boundsOf, mix } from "../vector.ts";
import { checkTriples } from "../voxels/checks.ts";
import { VoxelGrid } from "../voxels/grid.ts";
import { voxelsToMesh } from "../voxels/mesh.ts";

/** An axis-aligned box. */
export interface SceneBox {
  readonly min: Vector;
  readonly max: Vector;
}

export interface Scene {
  /** [vertex][xyz] */
  readonly vertices: Float64Array;
  /** [triangle][3]; none for a cloud. */
  readonly triangles?: Int32Array;
}

/** Checks a geometry. Of a grid only the faces next to empty cells are drawn. */
export function sceneOf(geometry: Geometry): Scene {
  switch (geometry?.kind) {
    case "point-cloud": {
      const { points, colors, normals } = geometry;
      checkTriples(points, "points");
      if (colors) checkTriples(colors, "colors", points.length / 3);
      if (normals && normals.length !== points.length) throw new InputError("must be one for each point.", "normals");
      return { vertices: points };
    }
    case "triangle-mesh":
      checkMesh(geometry);
      return geometry;
    case "voxel-grid": {
      const grid = new VoxelGrid(geometry);
      return voxelsToMesh(VoxelGrid.fromRuns(grid.runs, grid));
    }
    default:
      throw new InputError(
        `must be a point-cloud, a triangle-mesh or a voxel-grid, but is ${quote(geometry)}.`,
        "geometry",
      );
  }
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

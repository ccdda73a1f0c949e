import type { Geometry } from "../types.ts";

/** Open3D's codes for the types of geometry. */
export const GeometryType = {
  Unspecified: 0,
  PointCloud: 1,
  VoxelGrid: 2,
  LineSet: 4,
  TriangleMesh: 6,
  HalfEdgeTriangleMesh: 7,
  Image: 8,
  RGBDImage: 9,
  TetraMesh: 10,
} as const;
export type GeometryType = (typeof GeometryType)[keyof typeof GeometryType];

export function geometryTypeOf({ kind }: Pick<Geometry, "kind">): GeometryType {
  if (kind === "point-cloud") return GeometryType.PointCloud;
  if (kind === "triangle-mesh") return GeometryType.TriangleMesh;
  return kind === "voxel-grid" ? GeometryType.VoxelGrid : GeometryType.Unspecified;
}

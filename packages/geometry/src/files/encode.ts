import { InputError, quote } from "@scatterkit/kernel";
import { checkMesh, checkTriples } from "../meshes/check.ts";
import type { Geometry, PointCloud, TriangleMesh } from "../types.ts";
import { VoxelGrid } from "../voxels/grid.ts";
import { voxelsToMesh } from "../voxels/mesh.ts";
import { formatOf, type GeometryFormat, XYZ_EXTRAS } from "./format.ts";
import { encodeObj } from "./obj.ts";
import { encodePcd } from "./pcd-write.ts";
import { encodePly } from "./ply-write.ts";
import { encodeStl } from "./stl.ts";
import { encodeXyz } from "./xyz.ts";

export interface EncodeGeometryOptions {
  /**
   * For PLY, STL and PCD; only PCD can be compressed. Binary STL and PCD round to float32, so by default they are
   * binary only if that changes no number.
   */
  readonly encoding?: "ascii" | "binary" | "binary_compressed";
}

const ENCODINGS: Partial<Record<GeometryFormat, readonly string[]>> = {
  ply: ["ascii", "binary"],
  stl: ["ascii", "binary"],
  pcd: ["ascii", "binary", "binary_compressed"],
};

/** Whether float32 holds every value exactly. */
function isSingle(values: Float64Array = new Float64Array(0)): boolean {
  for (let i = 0; i < values.length; i++) {
    if (Math.fround(values[i]) !== values[i] && !Number.isNaN(values[i])) return false;
  }
  return true;
}

function check(geometry: Geometry): void {
  if (geometry.kind === "triangle-mesh") checkMesh(geometry);
  else if (geometry.kind === "point-cloud") {
    const count = geometry.points.length / 3;
    for (const key of ["points", "colors", "normals"] as const) checkTriples(key, geometry[key], count);
  } else {
    for (const key of ["indices", "colors"] as const) checkTriples(key, geometry[key], geometry.indices.length / 3);
  }
}

function asCloud(geometry: Geometry): PointCloud {
  if (geometry.kind === "point-cloud") return geometry;
  if (geometry.kind === "triangle-mesh") return { ...geometry, kind: "point-cloud", points: geometry.vertices };
  const grid = new VoxelGrid(geometry);
  return { kind: "point-cloud", points: grid.voxelCenters(), colors: grid.colors };
}

function asMesh(geometry: Geometry): TriangleMesh {
  if (geometry.kind !== "point-cloud") return geometry.kind === "voxel-grid" ? voxelsToMesh(geometry) : geometry;
  throw new InputError("STL holds triangles, and a point cloud has none. Write .ply, .pcd or .xyz.");
}

/**
 * The bytes of a file, in the format that `name` is or ends in: `"scan.ply"` or `"ply"`. Voxels go to STL and OBJ as
 * their outer faces, and to PCD and XYZ as their centres; of a mesh those two keep the vertices.
 */
export function encodeGeometry(geometry: Geometry, name: string, { encoding }: EncodeGeometryOptions = {}): Uint8Array {
  const format = formatOf(name);
  const encodings = ENCODINGS[format] ?? ["ascii"];
  if (encoding !== undefined && !encodings.includes(encoding)) {
    throw new InputError(`must be ${encodings.join(" or ")} for .${format}, but is ${quote(encoding)}.`, "encoding");
  }
  check(geometry);
  if (format === "ply") return encodePly(geometry, encoding === "ascii");
  if (format === "obj") return encodeObj(geometry.kind === "voxel-grid" ? voxelsToMesh(geometry) : geometry);
  if (format === "stl") {
    const mesh = asMesh(geometry);
    return encodeStl(mesh, encoding ? encoding === "ascii" : !isSingle(mesh.vertices));
  }
  const cloud = asCloud(geometry);
  if (format !== "pcd") return encodeXyz(cloud, XYZ_EXTRAS[format]);
  return encodePcd(cloud, encoding ?? (isSingle(cloud.points) && isSingle(cloud.normals) ? "binary" : "ascii"));
}

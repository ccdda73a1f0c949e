// The colours and normals of a scene, which are the same from every camera.

import type { SceneBox } from "../cameras/scene-box.ts";
import { normalComponent } from "../meshes/area.ts";
import type { Geometry, TriangleMesh, Voxels } from "../types.ts";
import { VoxelGrid } from "../voxels/grid.ts";
import type { RenderOptions } from "./options.ts";
import type { Scene } from "./scene.ts";

export interface Paint {
  /** [vertex][rgb], or [triangle][rgb] if `colorsAreOfFaces`. Without them, all is in `default_mesh_color`. */
  readonly colors?: ArrayLike<number>;
  readonly colorsAreOfFaces: boolean;
  /** [vertex][xyz]. Without them triangles are flat, and points unlit. */
  readonly normals?: ArrayLike<number>;
  readonly showsNormals: boolean;
}

/** The jet colour map along an axis of the box: three trapezoids, a quarter of the range apart. */
function colorsAlong(axis: number, vertices: Float64Array, { min, max }: SceneBox): Float32Array {
  const colors = new Float32Array(vertices.length);
  const length = max[axis] - min[axis];
  for (let at = 0; at < vertices.length; at += 3) {
    const share = length > 0 ? (vertices[at + axis] - min[axis]) / length : 0.5;
    for (let channel = 0; channel < 3; channel++) {
      colors[at + channel] = Math.min(1, Math.max(0, 1.5 - Math.abs(4 * share - 3 + channel)));
    }
  }
  return colors;
}

/** The mean of the normals of the triangles at each vertex, weighted by their areas. */
function vertexNormals(mesh: TriangleMesh): Float64Array {
  const normals = new Float64Array(mesh.vertices.length);
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    for (let axis = 0; axis < 3; axis++) {
      const component = normalComponent(mesh, triangle, axis);
      for (let corner = 0; corner < 3; corner++) normals[3 * mesh.triangles[3 * triangle + corner] + axis] += component;
    }
  }
  return normals;
}

/** A normal that is not finite becomes zero. */
function unitLengths(normals: Float64Array): Float32Array {
  const units = new Float32Array(normals.length);
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) units[at + axis] = normals[at + axis] / length || 0;
  }
  return units;
}

/** [triangle][rgb]: the colour of the voxel behind each triangle of a grid's mesh. */
function faceColors(voxels: Voxels, colors: Float64Array, mesh: TriangleMesh): Float32Array {
  const { vertices, triangles } = mesh;
  const behind = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) sum += vertices[3 * triangles[at + corner] + axis];
      // The normal is twice as long as the triangle's area, so voxelSize².
      behind[at + axis] = sum / 3 - normalComponent(mesh, at / 3, axis) / (2 * voxels.voxelSize);
    }
  }
  const grid = new VoxelGrid(voxels);
  const indices = grid.voxelsAt(behind);
  const painted = new Float32Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const voxel = grid.find([indices[at], indices[at + 1], indices[at + 2]]);
    for (let channel = 0; channel < 3; channel++) painted[at + channel] = colors[3 * voxel + channel];
  }
  return painted;
}

export function paintOf(geometry: Geometry, scene: Scene, box: SceneBox, options: RenderOptions): Paint {
  const option = geometry.kind === "point-cloud" ? options.point_color_option : options.mesh_color_option;
  const byPlace = option >= 2 && option <= 4 ? colorsAlong(option - 2, scene.vertices, box) : undefined;
  const own = option === 1 ? geometry.colors : undefined;
  const plain = { colors: byPlace, colorsAreOfFaces: false, showsNormals: option === 9 };
  switch (geometry.kind) {
    case "point-cloud": {
      const colors = byPlace ?? geometry.colors ?? colorsAlong(2, scene.vertices, box);
      return { ...plain, colors, normals: geometry.normals && unitLengths(geometry.normals) };
    }
    case "triangle-mesh": {
      const normals =
        options.mesh_shade_option === 1 ? unitLengths(geometry.normals ?? vertexNormals(geometry)) : undefined;
      return { ...plain, colors: byPlace ?? own, normals };
    }
    case "voxel-grid":
      return own
        ? { ...plain, colors: faceColors(geometry, own, scene as TriangleMesh), colorsAreOfFaces: true }
        : plain;
  }
}

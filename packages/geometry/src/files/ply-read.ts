// PLY files of clouds and meshes, and Open3D's of voxels, whose vertices are the indices.
import { refusal } from "@scatterkit/formats";
import { InputError } from "@scatterkit/kernel";
import type { Geometry } from "../types.ts";
import { matrix, vector } from "../vector.ts";
import { VoxelGrid } from "../voxels/grid.ts";
import { divideColors, fromFractionsOrBytes } from "./colors.ts";
import { Fans } from "./lists.ts";
import { checkCounts, readElement, type Wanted } from "./ply-data.ts";
import { type Element, type PlyHeader, readPlyHeader } from "./ply-header.ts";
import { Columns, checkEnd } from "./records.ts";
import { Scanner, toUtf8 } from "./scanner.ts";

export const ROTATION_NAMES = ["r00", "r01", "r02", "r10", "r11", "r12", "r20", "r21", "r22"];

const COLOR_NAMES = [
  ["red", "green", "blue"],
  ["diffuse_red", "diffuse_green", "diffuse_blue"],
  ["r", "g", "b"],
];

/** The arrays that reading will fill, and how. */
class Plan {
  readonly wanted = new Map<Element, Wanted>();
  readonly #columns = new Map<Element, Columns>();
  readonly #header: PlyHeader;

  constructor(header: PlyHeader) {
    this.#header = header;
  }

  element(name: string): Element | undefined {
    return this.#header.elements.find((element) => element.name === name);
  }

  /** [record][property], if the element has them all. */
  want(name: string, ...properties: string[]): Float64Array | undefined {
    const element = this.element(name);
    if (!element) return undefined;
    const names = element.properties.map((property) => (property.lengthType ? "" : property.name));
    const columns = this.#columns.get(element) ?? new Columns(names, element.count);
    this.#columns.set(element, columns);
    this.wanted.set(element, columns);
    return columns.want(...properties);
  }
}

/** Gives a function to call once the file is read. */
function planColors(plan: Plan): () => Float64Array | undefined {
  for (const names of COLOR_NAMES) {
    const colors = plan.want("vertex", ...names);
    if (!colors) continue;
    const type = plan.element("vertex")?.properties.find(({ name }) => name === names[0])?.type ?? "";
    if (type.startsWith("f")) return () => fromFractionsOrBytes(colors);
    // Some programs keep bytes in wider integers.
    return () => divideColors(colors, type !== "u1" && colors.some((value) => value > 255) ? 65535 : 255);
  }
  return () => undefined;
}

function planFaces(plan: Plan, name: string): Fans | undefined {
  if (plan.element("tristrips")?.count)
    throw refusal(name, "triangle strips cannot be read. Save the mesh with faces.");
  const faces = plan.element("face");
  if (!faces?.count) return undefined;
  const property = faces.properties.findIndex((one) => one.lengthType && /^vertex_ind(ex|ices)$/.test(one.name));
  if (property < 0) throw refusal(name, "the faces have no list vertex_indices. Name their list of corners so.");
  const fans = new Fans(faces.count);
  plan.wanted.set(faces, { polygons: { property, fans } });
  return fans;
}

/** Gives a function to call once the file is read, if it is one of voxels. */
function planVoxels(
  plan: Plan,
  name: string,
): ((indices: Float64Array, colors?: Float64Array) => Geometry) | undefined {
  if (!plan.element("voxel_size")) return undefined;
  const size = plan.want("voxel_size", "val");
  const origin = plan.want("origin", "x", "y", "z");
  const rotation = plan.want("rotation", ...ROTATION_NAMES);
  if (size?.length !== 1 || origin?.length !== 3 || (plan.element("rotation") && rotation?.length !== 9)) {
    const needed = "one origin (x, y, z), one voxel_size (val), and at most one rotation (r00 to r22)";
    throw refusal(name, `a file of voxels needs ${needed}. Correct its header.`);
  }
  return (indices, colors) => {
    try {
      return new VoxelGrid({
        origin: vector((axis) => origin[axis]),
        voxelSize: size[0],
        rotation: rotation && matrix((row, column) => rotation[3 * row + column]),
        indices,
        colors,
      });
    } catch (error) {
      throw error instanceof InputError ? refusal(name, error.message) : error;
    }
  };
}

export function decodePly(bytes: Uint8Array, name: string): Geometry {
  const scanner = new Scanner(toUtf8(bytes, name), name);
  const header = readPlyHeader(scanner);
  checkCounts(scanner, header);
  const plan = new Plan(header);
  const points = plan.want("vertex", "x", "y", "z");
  if (!points) throw refusal(name, "the header has no element vertex with x, y and z. Name the coordinates so.");
  const normals = plan.want("vertex", "nx", "ny", "nz") ?? plan.want("vertex", "normal_x", "normal_y", "normal_z");
  const finishColors = planColors(plan);
  const faces = planFaces(plan, name);
  const finishVoxels = planVoxels(plan, name);

  for (const element of header.elements) readElement(scanner, header, element, plan.wanted.get(element));
  checkEnd(scanner);

  const colors = finishColors();
  if (finishVoxels) return finishVoxels(points, colors);
  if (!faces) return { kind: "point-cloud", points, colors, normals };
  const triangles = faces.triangles.toArray();
  const count = points.length / 3;
  for (let i = 0; i < triangles.length; i++) {
    if (triangles[i] >= 0 && triangles[i] < count) continue;
    const cause = `a face has the index ${triangles[i]}, which is out of range`;
    throw refusal(name, `${cause}: there are ${count} vertices, counted from 0.`);
  }
  return { kind: "triangle-mesh", vertices: points, triangles, colors, normals };
}

import type { Geometry, Voxels } from "../types.ts";
import { IDENTITY } from "../vector.ts";
import { toByte } from "./colors.ts";
import { ROTATION_NAMES } from "./ply-read.ts";
import { viewOf } from "./records.ts";
import { TextWriter } from "./text-writer.ts";

interface Content {
  /** Elements of one record of doubles, which come first. */
  readonly records: readonly { name: string; properties: readonly string[]; values: readonly number[] }[];
  readonly points: Float64Array | Int32Array;
  readonly normals?: Float64Array;
  readonly colors?: Float64Array;
  readonly triangles?: Int32Array;
}

const XYZ = ["x", "y", "z"];

function latticeRecords({ origin, rotation, voxelSize }: Voxels): Content["records"] {
  const isRotated = String(rotation) !== String(IDENTITY);
  return [
    { name: "origin", properties: XYZ, values: origin },
    ...(isRotated ? [{ name: "rotation", properties: ROTATION_NAMES, values: rotation.flat() }] : []),
    { name: "voxel_size", properties: ["val"], values: [voxelSize] },
  ];
}

function contentOf(geometry: Geometry): Content {
  if (geometry.kind === "point-cloud") return { ...geometry, records: [] };
  if (geometry.kind === "triangle-mesh") return { ...geometry, records: [], points: geometry.vertices };
  return { records: latticeRecords(geometry), points: geometry.indices, colors: geometry.colors };
}

function headerOf({ records, points, normals, colors, triangles }: Content, format: string): string {
  const declare = (type: string, names: readonly string[]): string[] => names.map((name) => `property ${type} ${name}`);
  return [
    "ply",
    `format ${format} 1.0`,
    ...records.flatMap(({ name, properties }) => [`element ${name} 1`, ...declare("double", properties)]),
    `element vertex ${points.length / 3}`,
    ...declare("double", normals ? [...XYZ, "nx", "ny", "nz"] : XYZ),
    ...declare("uchar", colors ? ["red", "green", "blue"] : []),
    ...(triangles ? [`element face ${triangles.length / 3}`, "property list uchar int vertex_indices"] : []),
    "end_header\n",
  ].join("\n");
}

function encodeText(content: Content): Uint8Array {
  const { records, points, normals, colors, triangles = new Int32Array(0) } = content;
  const out = new TextWriter().text(headerOf(content, "ascii"));
  for (const { values } of records) {
    for (const [i, value] of values.entries()) out.number(value).text(i < values.length - 1 ? " " : "\n");
  }
  const bytes = colors?.map(toByte);
  for (let i = 0; i < points.length / 3; i++) {
    out.triple("", points, i).triple(" ", normals, i).triple(" ", bytes, i).text("\n");
  }
  for (let i = 0; i < triangles.length / 3; i++) out.triple("3 ", triangles, i).text("\n");
  return out.toBytes();
}

function encodeBinary(content: Content): Uint8Array {
  const { records, points, normals, colors, triangles = new Int32Array(0) } = content;
  const header = new TextEncoder().encode(headerOf(content, "binary_little_endian"));
  const leading = records.flatMap(({ values }) => values);
  const doubles = leading.length + points.length + (normals?.length ?? 0);
  const file = new Uint8Array(header.length + 8 * doubles + (colors?.length ?? 0) + (13 * triangles.length) / 3);
  file.set(header);
  const view = viewOf(file);
  let at = header.length;
  for (let i = 0; i < leading.length; i++, at += 8) view.setFloat64(at, leading[i], true);
  for (let i = 0; i < points.length; i += 3) {
    for (let k = i; k < i + 3; k++, at += 8) view.setFloat64(at, points[k], true);
    if (normals) for (let k = i; k < i + 3; k++, at += 8) view.setFloat64(at, normals[k], true);
    if (colors) for (let k = i; k < i + 3; k++) file[at++] = toByte(colors[k]);
  }
  for (let i = 0; i < triangles.length; i += 3) {
    file[at++] = 3;
    for (let k = i; k < i + 3; k++, at += 4) view.setInt32(at, triangles[k], true);
  }
  return file;
}

export function encodePly(geometry: Geometry, isText: boolean): Uint8Array {
  return (isText ? encodeText : encodeBinary)(contentOf(geometry));
}

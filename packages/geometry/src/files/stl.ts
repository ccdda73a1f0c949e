// STL lists each triangle's corners in full. A binary record is a normal and three corners in float32, and 2 spare bytes.
import { refusal } from "@scatterkit/formats";
import { quote } from "@scatterkit/kernel";
import { normalComponent } from "../meshes/area.ts";
import { numberPositions } from "../meshes/merge.ts";
import type { TriangleMesh } from "../types.ts";
import { Fans, List } from "./lists.ts";
import { viewOf } from "./records.ts";
import { Scanner, toUtf8 } from "./scanner.ts";
import { TextWriter } from "./text-writer.ts";

const HEADER_BYTES = 84;
const RECORD_BYTES = 50;

/** Merges equal corners, in order of first appearance. `triangles` index the corners; by default they are in a row. */
function mergeCorners(corners: Float64Array | Float32Array, triangles?: Int32Array): TriangleMesh {
  const { numbers, count } = numberPositions(corners);
  const vertices = new Float64Array(3 * count);
  for (let corner = numbers.length - 1; corner >= 0; corner--) {
    for (let k = 0; k < 3; k++) vertices[3 * numbers[corner] + k] = corners[3 * corner + k];
  }
  return { kind: "triangle-mesh", vertices, triangles: triangles?.map((corner) => numbers[corner]) ?? numbers };
}

function decodeBinary(view: DataView, count: number): TriangleMesh {
  const corners = new Float32Array(9 * count);
  for (let t = 0, at = HEADER_BYTES + 12; t < count; t++, at += RECORD_BYTES) {
    for (let k = 0; k < 9; k++) corners[9 * t + k] = view.getFloat32(at + 4 * k, true);
  }
  return mergeCorners(corners);
}

function decodeAscii(scanner: Scanner): TriangleMesh {
  const corners = new List(Float64Array);
  const fans = new Fans();
  let isEnded = false;
  const endLoop = (): void => {
    if (fans.corners === 1 || fans.corners === 2)
      throw scanner.refusal("a facet has fewer than 3 vertices. Correct it.");
    fans.startPolygon();
  };
  while (scanner.hasMore()) {
    if (scanner.takeWord("vertex")) {
      fans.addCorner(corners.length / 3);
      for (let k = 0; k < 3; k++) corners.push(scanner.number());
      isEnded = false;
    } else if (scanner.takeWord("normal")) {
      for (let k = 0; k < 3; k++) scanner.skipWord();
    } else if (scanner.takeWord("facet") || scanner.takeWord("endloop") || scanner.takeWord("endfacet")) endLoop();
    else if (!scanner.takeWord("outer") && !scanner.takeWord("loop")) {
      const [word, next] = scanner.words();
      if (!/^(solid|end|color|#)/i.test(word))
        throw scanner.refusal(`${quote(word)} is no word of STL. Correct the line.`);
      endLoop();
      isEnded ||= /^endsolid/i.test(word + next);
    }
  }
  if (!isEnded) throw refusal(scanner.name, "there is no endsolid, so the file is cut short. Save or copy it again.");
  return mergeCorners(corners.toArray(), fans.triangles.toArray());
}

export function decodeStl(bytes: Uint8Array, name: string): TriangleMesh {
  const count = bytes.length >= HEADER_BYTES ? viewOf(bytes).getUint32(HEADER_BYTES - 4, true) : 0;
  const needed = HEADER_BYTES + RECORD_BYTES * count;
  // The length decides, because binary files too may start with "solid".
  if (bytes.length === needed) return decodeBinary(viewOf(bytes), count);
  const start = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES)).replaceAll("\0", "");
  if (/^\W*(solid|facet)/i.test(start) || /^\W*#/.test(start)) {
    const text = toUtf8(bytes, name);
    if (!text.subarray(0, 2 * HEADER_BYTES).includes(0)) return decodeAscii(new Scanner(text, name));
  }
  const cause = `the header announces ${count} triangles, which take ${needed} bytes, but the file has ${bytes.length}`;
  throw refusal(name, `${cause}: it is cut short, damaged or no STL file. Save or copy it again.`);
}

/** Zero for a triangle without area. */
function setUnitNormal(normal: Float64Array, mesh: TriangleMesh, triangle: number): void {
  for (let k = 0; k < 3; k++) normal[k] = normalComponent(mesh, triangle, k);
  const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
  for (let k = 0; k < 3; k++) normal[k] = normal[k] / length || 0;
}

function encodeText(mesh: TriangleMesh): Uint8Array {
  const { vertices, triangles } = mesh;
  const normal = new Float64Array(3);
  const out = new TextWriter().text("solid mesh\n");
  for (let t = 0; t < triangles.length / 3; t++) {
    setUnitNormal(normal, mesh, t);
    out.triple("facet normal ", normal, 0).text("\nouter loop");
    for (let k = 0; k < 3; k++) out.triple("\nvertex ", vertices, triangles[3 * t + k]);
    out.text("\nendloop\nendfacet\n");
  }
  return out.text("endsolid mesh\n").toBytes();
}

export function encodeStl(mesh: TriangleMesh, isText: boolean): Uint8Array {
  if (isText) return encodeText(mesh);
  const { vertices, triangles } = mesh;
  const count = triangles.length / 3;
  const file = new Uint8Array(HEADER_BYTES + RECORD_BYTES * count);
  file.set(new TextEncoder().encode("binary STL".padEnd(HEADER_BYTES - 4)));
  const view = viewOf(file);
  view.setUint32(HEADER_BYTES - 4, count, true);
  const normal = new Float64Array(3);
  for (let t = 0, at = HEADER_BYTES; t < count; t++, at += RECORD_BYTES) {
    setUnitNormal(normal, mesh, t);
    for (let k = 0; k < 3; k++) {
      view.setFloat32(at + 4 * k, normal[k], true);
      for (let corner = 0; corner < 3; corner++) {
        view.setFloat32(at + 12 * (corner + 1) + 4 * k, vertices[3 * triangles[3 * t + corner] + k], true);
      }
    }
  }
  return file;
}

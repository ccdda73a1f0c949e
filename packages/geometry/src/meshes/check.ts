import { InputError } from "@scatterkit/kernel";
import type { TriangleMesh } from "../types.ts";

/** Refuses an array that is not three values for each of `count` points. */
export function checkTriples(key: string, values: ArrayLike<number> | undefined, count: number): void {
  if (!values || values.length === 3 * Math.floor(count)) return;
  throw new InputError(`must hold 3 values for each of ${Math.floor(count)} rows, but holds ${values.length}.`, key);
}

/** Refuses arrays that do not fit each other, vertices that are not finite, and corners that are no vertex. */
export function checkMesh({ vertices, triangles, colors, normals }: TriangleMesh): void {
  const count = vertices.length / 3;
  checkTriples("vertices", vertices, count);
  checkTriples("triangles", triangles, triangles.length / 3);
  checkTriples("colors", colors, count);
  checkTriples("normals", normals, count);
  for (let i = 0; i < vertices.length; i++) {
    if (Number.isFinite(vertices[i])) continue;
    throw new InputError(`vertex ${Math.floor(i / 3)} holds ${vertices[i]}. Remove it.`, "vertices");
  }
  for (let i = 0; i < triangles.length; i++) {
    if (triangles[i] >= 0 && triangles[i] < count) continue;
    const cause = `triangle ${Math.floor(i / 3)} has the index ${triangles[i]}, which is out of range`;
    throw new InputError(`${cause}: there are ${count} vertices, counted from 0.`, "triangles");
  }
}

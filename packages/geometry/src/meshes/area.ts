import type { TriangleMesh } from "../types.ts";
import { checkMesh } from "./check.ts";

/** One component of a triangle's normal, whose length is twice the area. */
export function normalComponent({ vertices, triangles }: TriangleMesh, triangle: number, axis: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return (
    (vertices[b + u] - vertices[a + u]) * (vertices[c + v] - vertices[a + v]) -
    (vertices[b + v] - vertices[a + v]) * (vertices[c + u] - vertices[a + u])
  );
}

/** The sum of the triangles' areas. */
export function meshArea(mesh: TriangleMesh): number {
  checkMesh(mesh);
  let sum = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    sum += Math.sqrt(
      normalComponent(mesh, t, 0) ** 2 + normalComponent(mesh, t, 1) ** 2 + normalComponent(mesh, t, 2) ** 2,
    );
  }
  return sum / 2;
}

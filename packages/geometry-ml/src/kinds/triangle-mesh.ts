import { array } from "@scatterkit/formats";
import type { TriangleMesh } from "@scatterkit/geometry";
import { defineKind } from "@scatterkit/kernel";
import { readDoubles, readIntegers } from "./arrays.ts";

export const triangleMeshKind = defineKind({
  id: "triangle-mesh",
  summary: "A surface of triangles.",
  schema: {
    vertices: array().describe("(vertex, xyz)."),
    triangles: array().describe("(triangle, 3) vertices, counted from 0."),
  },
  async build(keys, { files }): Promise<TriangleMesh> {
    return {
      kind: "triangle-mesh",
      vertices: await readDoubles("vertices", keys.vertices, files, ["vertices", 3]),
      triangles: await readIntegers("triangles", keys.triangles, files, ["triangles", 3]),
    };
  },
});

import { array } from "@scatterkit/formats";
import type { PointCloud } from "@scatterkit/geometry";
import { defineKind } from "@scatterkit/kernel";
import { checkedRowSplits } from "../row-splits.ts";
import { readDoubles, readFeatures, readFinite, readIntegers, toDoubles } from "./arrays.ts";

export const pointCloudKind = defineKind({
  id: "point-cloud",
  summary: "Points, with colours, normals or features.",
  schema: {
    points: array().describe("(point, xyz)."),
    colors: array().optional().describe("(point, rgb), from 0 to 1."),
    features: array().optional().describe("(point, channel)."),
    rowSplits: array().optional().describe("Where each batch item starts, and then the number of points."),
  },
  async build(keys, { files }): Promise<PointCloud> {
    const points = await readDoubles("points", keys.points, files, ["points", 3]);
    const count = points.length / 3;
    return {
      kind: "point-cloud",
      points,
      colors: keys.colors && (await readDoubles("colors", keys.colors, files, [count, 3])),
      features: keys.features && (await readFeatures("features", keys.features, files, count)),
      rowSplits:
        keys.rowSplits &&
        checkedRowSplits(await readIntegers("rowSplits", keys.rowSplits, files, ["splits"]), count, "rowSplits"),
    };
  },
});

/** Points of 1 to 8 dimensions. */
export interface AnyPointCloud {
  /** [point][axis] */
  readonly points: Float64Array;
  readonly dimensions: number;
  readonly rowSplits?: Int32Array;
}

export const anyPointCloudKind = defineKind({
  id: "point-cloud",
  summary: "Points of 1 to 8 dimensions.",
  schema: { points: array().describe("(point, axis)."), rowSplits: array().optional().describe("Batch items.") },
  async build(keys, { files }): Promise<AnyPointCloud> {
    const { shape, values } = await readFinite("points", keys.points, files, ["points", "axes"]);
    const splits = keys.rowSplits && (await readIntegers("rowSplits", keys.rowSplits, files, ["splits"]));
    const rowSplits = splits && checkedRowSplits(splits, shape[0], "rowSplits");
    return { points: toDoubles(values), dimensions: shape[1], rowSplits };
  },
});

import { array } from "@scatterkit/formats";
import { checkResultSize, dataset, defineModel, type Model, quantity, step, warn, z } from "@scatterkit/kernel";
import { readFinite, toDoubles } from "../kinds/arrays.ts";
import { anyPointCloudKind, pointCloudKind } from "../kinds/point-cloud.ts";
import { spatialHashTable, tableSplits } from "./hash-table.ts";
import { invertNeighborsModel, raggedToDenseModel, reduceSubarraysSumModel } from "./list-models.ts";
import { FEATURE_FNS, POSITION_FNS, voxelPooling } from "./pooling.ts";
import { latticeOf, voxelize } from "./voxelize.ts";

/** Two records of the sort, and an entry each in the order and the splits. */
const SORT_BYTES_PER_POINT = 24;

const positiveLength = quantity("length", { positive: true });

const hashTableModel = defineModel({
  id: "spatial-hash-table",
  summary: "Open3D's hash table of a cloud, for programs that expect its layout.",
  accepts: [pointCloudKind],
  params: {
    radius: positiveLength.describe("The radius of the search. Cells are twice as wide."),
    sizeFactor: z
      .number()
      .positive()
      .default(1 / 64)
      .describe("Table cells for each point."),
    maxSize: z
      .int()
      .min(1)
      .default(2 ** 25)
      .describe("The most table cells of a batch item."),
  },
  estimate(cloud, params) {
    const [points, cells] = [cloud.points.length / 3, tableSplits(cloud, params).at(-1) ?? 0];
    checkResultSize({ cells }, "sizeFactor");
    return { bytes: 12 * points + 4 * cells, sizes: { points, cells } };
  },
  run(cloud, params) {
    checkResultSize({ cells: tableSplits(cloud, params).at(-1) ?? 0 }, "sizeFactor");
    const table = spatialHashTable(cloud, params);
    return dataset(
      {},
      {
        hashTableIndex: { dims: ["point"], values: table.hashTableIndex, label: "Points, by table cell" },
        hashTableCellSplits: { dims: ["cellSplit"], values: table.hashTableCellSplits, label: "Start of each cell" },
        hashTableSplits: { dims: ["batchSplit"], values: table.hashTableSplits, label: "First cell of each item" },
      },
    );
  },
});

const voxelizeModel = defineModel({
  id: "voxelize",
  summary: "The occupied voxels of points in 1 to 8 dimensions, and the points in each.",
  accepts: [anyPointCloudKind],
  params: {
    voxelSize: z.union([positiveLength, z.array(positiveLength)]).describe("One for all axes, or one for each."),
    minBound: z
      .array(quantity("length"))
      .optional()
      .describe("The lowest corner of voxel 0. Give both bounds or none."),
    maxBound: z.array(quantity("length")).optional().describe("Points beyond the bounds are dropped."),
    maxPointsPerVoxel: z.int().min(1).optional().describe("A voxel keeps its first points."),
    maxVoxels: z.int().min(1).optional().describe("A batch item keeps its first voxels."),
  },
  estimate(cloud, params) {
    latticeOf(cloud, params);
    const points = cloud.points.length / cloud.dimensions;
    return { bytes: (SORT_BYTES_PER_POINT + 4 * cloud.dimensions) * points, sizes: { points } };
  },
  async run(cloud, params, context) {
    // An empty list does not show how many coordinates its points would have.
    const told = [params.minBound, params.voxelSize].find(Array.isArray)?.length;
    const dimensions = (cloud.points.length === 0 && told) || cloud.dimensions;
    const voxels = await voxelize({ ...cloud, dimensions }, params, context);
    const count = voxels.voxelPointRowSplits.length - 1;
    return dataset(
      {},
      {
        voxelCoords: {
          dims: ["voxel", "axis"],
          shape: [count, dimensions],
          values: voxels.voxelCoords,
          label: "Index of the voxel",
        },
        voxelPointIndices: { dims: ["entry"], values: voxels.voxelPointIndices, label: "Points, by voxel" },
        voxelPointRowSplits: { dims: ["split"], values: voxels.voxelPointRowSplits, label: "Start of each voxel" },
        voxelBatchSplits: { dims: ["batchSplit"], values: voxels.voxelBatchSplits, label: "First voxel of each item" },
        count: { values: count, label: "Voxels" },
        pointCount: { values: voxels.voxelPointIndices.length, label: "Points kept" },
        origin: { dims: ["axis"], values: voxels.origin, unit: "m", label: "Lowest corner of voxel 0" },
      },
    );
  },
  printed: ["count", "pointCount", "voxelCoords"],
});

const poolingModel = defineModel({
  id: "voxel-pooling",
  summary: "Thins a cloud to one point for each voxel, with pooled features and their gradient.",
  accepts: [pointCloudKind],
  params: {
    voxelSize: positiveLength.describe("Voxel 0 has its lowest corner at the origin."),
    positionFn: z.enum(POSITION_FNS).default("average").describe("nearest is the point closest to the voxel's centre."),
    featureFn: z.enum(FEATURE_FNS).default("average").describe("max works on each channel."),
    outputGradient: array().optional().describe("(voxel, channel). It adds featuresGradient."),
  },
  estimate({ points: { length }, features }, { outputGradient }) {
    const pooled = 12 * length + (features?.values.byteLength ?? 0) * (outputGradient ? 2 : 1);
    const sizes = { points: length / 3, channels: features?.channels ?? 0 };
    return { bytes: SORT_BYTES_PER_POINT * sizes.points + pooled, sizes };
  },
  async run(cloud, { outputGradient, ...params }, context) {
    const pooled = await voxelPooling(cloud, params, step(context, 0, outputGradient ? 0.8 : 1));
    const [count, channels] = [pooled.points.length / 3, pooled.features?.channels];
    if (count === 0) warn(context, "empty-result", "The cloud has no point.");
    const given =
      outputGradient &&
      (await readFinite("outputGradient", outputGradient, context.files, [count, channels ?? "channels"]));
    const gradient = given && (await pooled.backward(toDoubles(given.values), step(context, 0.8, 1)));
    return dataset(
      { xyz: { values: ["x", "y", "z"] } },
      {
        pooledPositions: { dims: ["voxel", "xyz"], values: pooled.points, unit: "m", label: "Pooled position" },
        pooledFeatures: pooled.features && {
          dims: ["voxel", "channel"],
          shape: [count, pooled.features.channels],
          values: pooled.features.values,
          label: "Pooled features",
        },
        pooledRowSplits: { dims: ["batchSplit"], values: pooled.rowSplits, label: "First voxel of each item" },
        featuresGradient: gradient && {
          dims: ["point", "channel"],
          shape: [cloud.points.length / 3, gradient.channels],
          values: gradient.values,
          label: "Gradient in the features",
        },
        count: { values: count, label: "Voxels" },
      },
    );
  },
  printed: ["count", "pooledPositions"],
});

export const models: Model[] = [
  hashTableModel,
  invertNeighborsModel,
  raggedToDenseModel,
  reduceSubarraysSumModel,
  voxelizeModel,
  poolingModel,
];

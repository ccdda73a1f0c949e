import { array } from "@scatterkit/formats";
import type { PointCloud } from "@scatterkit/geometry";
import {
  type Context,
  defineModel,
  type Files,
  InputError,
  type Model,
  type Parsed,
  quantity,
  z,
} from "@scatterkit/kernel";
import { readDoubles, readFinite, readIntegers } from "../kinds/arrays.ts";
import { pointCloudKind } from "../kinds/point-cloud.ts";
import { METRICS } from "../search/types.ts";
import { layerFigures } from "./jobs/figures.ts";
import { inpImportance, type LayerKeys, layerKeys, offsetKey, outImportance } from "./jobs/keys.ts";
import { type ChooseLayer, prepareJob } from "./jobs/prepare.ts";
import { estimateJob, runJob } from "./jobs/run.ts";
import { ContinuousConv, ContinuousConvTranspose } from "./layers/continuous.ts";
import { SparseConv, SparseConvTranspose } from "./layers/sparse.ts";
import { type GivenNeighbors, WINDOWS } from "./pairs/continuous.ts";
import type { Extents } from "./pairs/extents.ts";
import { COORDINATE_MAPPINGS, INTERPOLATIONS } from "./types.ts";

const sparseKeys = {
  voxelSize: quantity("length", { positive: true }).describe(
    "The distance between taps: with a stride, that of the finer sites.",
  ),
  stride: z
    .number()
    .int()
    .min(1)
    .default(1)
    .describe("Without outPositions, makes outputs on a lattice this many times coarser, or if transposed finer."),
  normalize: z
    .boolean()
    .default(false)
    .describe("Divides by each output's number of pairs; if transposed, each input's."),
  offset: offsetKey("[x, y, z] in voxels. By default 0 along an axis with an odd number of taps, else -0.5."),
  ...layerKeys,
};

const continuousKeys = {
  extents: z
    .union([quantity("length", { positive: true }), array()])
    .describe("The filters' full width: one, one for each output (if transposed, input), or rows of [x, y, z]."),
  normalize: z.boolean().default(true).describe("Divides by the summed importance of each filter's pairs."),
  alignCorners: z.boolean().default(true).describe("Puts the outer taps on the filter's rim, not half a tap inside."),
  offset: offsetKey("[x, y, z] in taps; 0 by default. It needs alignCorners: false."),
  coordinateMapping: z
    .enum(COORDINATE_MAPPINGS)
    .default("ball-to-cube-radial")
    .describe("Lays the ball over the kernel."),
  interpolation: z.enum(INTERPOLATIONS).default("linear").describe("Between taps. linear-border has zeros outside."),
  metric: z.enum(METRICS).default("L2").describe("The shape of a filter's reach."),
  ignoreQueryPoint: z.boolean().default(false).describe("Leaves out the pairs of two points at one place."),
  window: z.enum(WINDOWS).default("none").describe("Fades a pair's importance to 0 at the rim."),
  neighborsIndex: array().optional().describe("(pair): your own inputs for each output, in place of the search."),
  neighborsRowSplits: array().optional().describe("Where each output's pairs start, and then the number of pairs."),
  neighborsImportance: array().optional().describe("(pair): the importance of your own pairs."),
  centerKernel: array().optional().describe("(filter, channel): a dense layer from each input to the same output."),
  ...layerKeys,
};

type SparseKeys = Parsed<typeof sparseKeys>;
type ContinuousKeys = Parsed<typeof continuousKeys>;

function sparse(transposed: boolean): ChooseLayer<SparseKeys> {
  return (settings, { voxelSize, stride }) => {
    if (settings.useDenseLayerForCenter) {
      throw new InputError("holds a dense.weight, so it is for continuous-conv, not a sparse layer.", "weights");
    }
    return transposed
      ? { layer: new SparseConvTranspose({ ...settings, stride }), voxelSizes: [voxelSize * stride, voxelSize] }
      : { layer: new SparseConv({ ...settings, stride }), voxelSizes: [voxelSize, voxelSize * stride] };
  };
}

async function readExtents({ extents }: ContinuousKeys, files: Files): Promise<Extents> {
  if (typeof extents === "number") return extents;
  const { shape, values } = await readFinite(
    "extents",
    extents,
    files,
    ["centers"],
    ["centers", 3],
    ["centers", 1],
    [],
  );
  return shape[1] === 3 ? { xyz: values } : values;
}

async function readNeighbors(keys: ContinuousKeys, files: Files): Promise<GivenNeighbors | undefined> {
  const { neighborsIndex: index, neighborsRowSplits: splits, neighborsImportance: importance } = keys;
  if (!index && !splits && !importance) return undefined;
  if (!index || !splits) {
    const message = "is missing. Pairs of your own need both neighborsIndex and neighborsRowSplits.";
    throw new InputError(message, index ? "neighborsRowSplits" : "neighborsIndex");
  }
  return {
    neighborsIndex: await readIntegers("neighborsIndex", index, files, ["pairs"]),
    neighborsRowSplits: await readIntegers("neighborsRowSplits", splits, files, ["splits"]),
    neighborsImportance: importance && (await readDoubles("neighborsImportance", importance, files, ["pairs"])),
  };
}

function continuous(Convolution: typeof ContinuousConv | typeof ContinuousConvTranspose): ChooseLayer<ContinuousKeys> {
  return async (settings, keys, { files }) => {
    const { coordinateMapping, alignCorners, interpolation, metric, ignoreQueryPoint, window } = keys;
    return {
      layer: new Convolution({
        ...settings,
        coordinateMapping,
        alignCorners,
        interpolation,
        metric,
        ignoreQueryPoint,
        window,
      }),
      call: { extents: await readExtents(keys, files), neighbors: await readNeighbors(keys, files) },
    };
  };
}

/** All of a model but its name and its keys. */
function runningLayer<Keys extends LayerKeys>(choose: ChooseLayer<Keys>) {
  return {
    accepts: [pointCloudKind] as const,
    run: async (cloud: PointCloud, keys: Keys, context: Context) =>
      runJob(await prepareJob(cloud, keys, choose, context), keys, context),
    estimate: async (cloud: PointCloud, keys: Keys, context: Context) =>
      estimateJob(await prepareJob(cloud, keys, choose, context), keys, context),
    printed: ["pairCount", "output", "loss"],
    figures: layerFigures,
  };
}

const SPARSE_SOURCES = ["Graham, Engelcke and van der Maaten (2018), CVPR, 9224"];
const CONTINUOUS_SOURCES = ["Ummenhofer, Prantl, Thuerey and Koltun (2020), ICLR"];

export const models: Model[] = [
  defineModel({
    id: "sparse-conv",
    summary: "A convolution on the occupied sites of a lattice, with its gradients and training.",
    params: { ...sparseKeys, inpImportance },
    ...runningLayer(sparse(false)),
    references: SPARSE_SOURCES,
  }),
  defineModel({
    id: "sparse-conv-transpose",
    summary: "The transpose of sparse-conv: each site spreads its kernel over the outputs.",
    params: { ...sparseKeys, outImportance },
    ...runningLayer(sparse(true)),
    references: SPARSE_SOURCES,
  }),
  defineModel({
    id: "continuous-conv",
    summary: "A convolution on points anywhere, by an interpolated kernel, with its gradients and training.",
    params: { ...continuousKeys, inpImportance },
    ...runningLayer(continuous(ContinuousConv)),
    references: CONTINUOUS_SOURCES,
  }),
  defineModel({
    id: "continuous-conv-transpose",
    summary: "The transpose of continuous-conv: the filters are centred on the inputs.",
    params: { ...continuousKeys, outImportance },
    ...runningLayer(continuous(ContinuousConvTranspose)),
    references: CONTINUOUS_SOURCES,
  }),
];

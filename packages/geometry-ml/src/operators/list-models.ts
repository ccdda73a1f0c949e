// The operators on ragged lists, which need no scatterer.
import { array } from "@scatterkit/formats";
import { checkResultSize, dataset, defineModel, z } from "@scatterkit/kernel";
import { readIntegers, readShaped, toDoubles } from "../kinds/arrays.ts";
import { invertNeighbors } from "./invert.ts";
import { raggedToDense, reduceSubarraysSum } from "./ragged.ts";
import { takeRows } from "./reductions.ts";

const rowSplits = array().describe("Where each row starts, and then the number of entries.");

export const invertNeighborsModel = defineModel({
  id: "invert-neighbors",
  summary: "Transposes a neighbour list: row j of the result lists the rows that held j.",
  accepts: [],
  params: {
    pointCount: z.int().min(0).describe("The rows of the result. Every index must be below it."),
    neighborsIndex: array().describe("(pair): the entries of all rows."),
    neighborsRowSplits: rowSplits,
    neighborsAttributes: array().optional().describe("(pair) or (pair, channel). They move with their pairs."),
  },
  async run(_, params, { files }) {
    checkResultSize({ rows: params.pointCount }, "pointCount");
    const index = await readIntegers("neighborsIndex", params.neighborsIndex, files, ["pairs"]);
    const splits = await readIntegers("neighborsRowSplits", params.neighborsRowSplits, files, ["splits"]);
    const pairs = index.length;
    const given =
      params.neighborsAttributes &&
      (await readShaped("neighborsAttributes", params.neighborsAttributes, files, [pairs], [pairs, "channels"]));
    const { neighborsIndex, neighborsRowSplits, permutation } = invertNeighbors(params.pointCount, index, splits);
    const moved = new Float64Array(given?.values.length ?? 0);
    if (given)
      takeRows(permutation, { channels: given.shape[1] ?? 1, values: toDoubles(given.values) }, moved)(0, pairs);
    return dataset(
      {},
      {
        neighborsIndex: { dims: ["pair"], values: neighborsIndex, label: "Row that held the point" },
        neighborsRowSplits: { dims: ["split"], values: neighborsRowSplits, label: "Start of each point's row" },
        neighborsAttributes: given && {
          dims: ["pair", "channel"].slice(0, given.shape.length),
          shape: given.shape,
          values: moved,
          label: "Attributes of the pair",
        },
      },
    );
  },
});

export const raggedToDenseModel = defineModel({
  id: "ragged-to-dense",
  summary: "Pads or cuts the rows of a ragged list to one length.",
  accepts: [],
  params: {
    values: array().describe("(entry) or (entry, channel)."),
    rowSplits,
    columns: z.int().min(0).describe("The length of every row. Longer ones are cut."),
    defaultValue: z
      .union([z.number(), array()])
      .default(0)
      .describe("What shorter rows are filled with: one number, or one for each channel."),
  },
  async run(_, params, { files }) {
    const { shape, values } = await readShaped("values", params.values, files, ["entries"], ["entries", "channels"]);
    const splits = await readIntegers("rowSplits", params.rowSplits, files, ["splits"]);
    const filler =
      typeof params.defaultValue === "number"
        ? params.defaultValue
        : (await readShaped("defaultValue", params.defaultValue, files, ["channels"])).values;
    // An empty list shows no channels, but its filler may.
    const isTold = values.length === 0 && typeof filler !== "number";
    const entryShape = isTold ? [filler.length] : shape.slice(1);
    const [rows, columns, channels] = [splits.length - 1, params.columns, entryShape[0] ?? 1];
    checkResultSize({ rows, columns, channels }, "columns");
    const dense = {
      dims: ["row", "column", "channel"].slice(0, 2 + entryShape.length),
      shape: [rows, columns, ...entryShape],
      values: raggedToDense(values, splits, { columns, channels, defaultValue: filler }),
      label: "Rows of equal length",
    };
    return dataset({}, { dense });
  },
});

export const reduceSubarraysSumModel = defineModel({
  id: "reduce-subarrays-sum",
  summary: "The sum of each row of a ragged list.",
  accepts: [],
  params: { values: array().describe("(entry)."), rowSplits },
  async run(_, params, { files }) {
    const { values } = await readShaped("values", params.values, files, ["entries"]);
    const splits = await readIntegers("rowSplits", params.rowSplits, files, ["splits"]);
    return dataset(
      {},
      { sums: { dims: ["row"], values: reduceSubarraysSum(values, splits), label: "Sum of the row" } },
    );
  },
});

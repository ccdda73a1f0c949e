import { definePlugin } from "@scatterkit/kernel";
import { models as convolution } from "./convolution/models.ts";
import { writers as weightWriters } from "./convolution/writers.ts";
import { models as files } from "./files/models.ts";
import { geometryReader } from "./files/reader.ts";
import { writers as fileWriters } from "./files/writers.ts";
import { examples } from "./generated/examples.ts";
import { version } from "./generated/version.ts";
import { models as grids } from "./grids/models.ts";
import { geometryKinds } from "./kinds/geometry.ts";
import { models as operators } from "./operators/models.ts";
import { models as search } from "./search/models.ts";
import { models as shapes } from "./shapes/models.ts";
import { models as views } from "./views/models.ts";
import { writers as viewWriters } from "./views/writers.ts";

export const plugin = definePlugin({
  name: "geometry-ml",
  version,
  summary: "Voxel grids, neighbour search and convolutions on points.",
  kinds: geometryKinds,
  models: [...files, ...grids, ...shapes, ...views, ...search, ...operators, ...convolution],
  readers: [geometryReader],
  writers: [...fileWriters, ...viewWriters, ...weightWriters],
  examples,
});

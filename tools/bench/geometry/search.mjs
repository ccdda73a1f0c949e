// The scan searched on itself in float64, with index building and distances. The check is the number of pairs.
import { geometryMl } from "../../../packages/scatterkit/dist/index.node.js";

function workload(search, params) {
  return async ({ scan }) =>
    async (options) =>
      (await search(scan, params, options)).neighborsIndex.length;
}

export const WORKLOADS = [
  {
    id: "radius-search",
    target: 1.5,
    published: 0.327,
    prepare: workload(geometryMl.fixedRadiusSearch, { radius: 0.02 }),
    peer: { name: "scipy cKDTree", script: "ckdtree", args: ["radius", "0.02"] },
  },
  {
    id: "knn-search",
    target: 1.2,
    published: 0.289,
    prepare: workload(geometryMl.knnSearch, { k: 16 }),
    peer: { name: "scipy cKDTree", script: "ckdtree", args: ["knn", "16"] },
  },
];

export { NeighborIndex } from "./neighbor-index.ts";
export { fixedRadiusSearch, knnSearch, radiusSearch } from "./searches.ts";
export type {
  FixedRadiusParams,
  KnnParams,
  Metric,
  Neighbors,
  RadiusParams,
  SearchCloud,
  SearchParams,
} from "./types.ts";

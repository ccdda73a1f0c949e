export { type HashTableParams, type SpatialHashTable, spatialHashTable } from "./hash-table.ts";
export { type InvertedNeighbors, invertNeighbors } from "./invert.ts";
export { type PooledCloud, type PoolingParams, voxelPooling } from "./pooling.ts";
export { type DenseShape, raggedToDense, reduceSubarraysSum } from "./ragged.ts";
export { type Voxelized, type VoxelizeInput, type VoxelizeParams, voxelize } from "./voxelize.ts";

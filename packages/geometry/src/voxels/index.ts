export type { IndexBox } from "./cells.ts";
export type { CloudGridSettings } from "./cloud.ts";
export { COLOR_POOLINGS, type ColorPooling } from "./colors.ts";
export { GeometryType, geometryTypeOf } from "./geometry-type.ts";
export { type DenseGridInput, VoxelGrid, type VoxelGridInput } from "./grid.ts";
export { cellsWithinBounds } from "./lattice.ts";
export { voxelsToMesh } from "./mesh.ts";
export type { Occupancy } from "./occupancy.ts";

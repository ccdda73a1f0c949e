export { type Fill, fillSolid } from "./dense.ts";
export { type FillSettings, fillMesh, meshLattice } from "./fill-mesh.ts";
export type { Lattice } from "./lattice.ts";

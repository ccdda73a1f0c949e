export { type CellGroups, groupByCell } from "./group.ts";
export type { CellLattice } from "./layout.ts";

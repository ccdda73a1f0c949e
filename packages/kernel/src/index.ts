export { Complex } from "complex.js";
export { InputError, type KeyPath, type Problem, quote, within } from "./errors.ts";
export type * from "./figure/types.ts";
export type { Job } from "./job/types.ts";
export { type Cell, getVariable, type Rows, realValues, tabulate, toRecords } from "./result/access.ts";
export {
  type CoordinateInput,
  checkResultSize,
  dataset,
  decibels,
  sizeOf,
  type VariableInput,
} from "./result/dataset.ts";
export { type Selection, select } from "./result/select.ts";
export type * from "./result/types.ts";
export { unknownName } from "./suggest.ts";
export type { Dimension, DimensionLike } from "./units/dimensions.ts";
export { type DisplayUnit, displayUnit, formatNumber, formatQuantity } from "./units/display.ts";
export { parseQuantity, unitConverter } from "./units/parse.ts";

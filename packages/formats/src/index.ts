export type { TableColumn } from "./table/headings.ts";
export { type NumbersOptions, readTable, type Table } from "./table/read.ts";
export { decodeText } from "./text/decode.ts";

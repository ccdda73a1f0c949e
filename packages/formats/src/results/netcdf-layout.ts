// What the writer and the reader of NetCDF agree on.

/** The global attribute with the outline, less the parts that have an attribute of their own. */
export const OUTLINE_ATTRIBUTE = "scatterkit";

/** The parts of a result that are global attributes of JSON text. */
export const JSON_ATTRIBUTES = ["job", "warnings", "provenance"] as const;

/** NetCDF-4 puts this before the dataset of a variable that is named like a dimension without being its coordinate. */
export const SHADOWED = "_nc4_non_coord_";

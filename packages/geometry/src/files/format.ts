import { refusal } from "@scatterkit/formats";

/** The formats of geometry, by the ending of a file's name. */
export const GEOMETRY_FORMATS = ["ply", "stl", "obj", "pcd", "xyz", "xyzn", "xyzrgb"] as const;

export type GeometryFormat = (typeof GEOMETRY_FORMATS)[number];

/** What follows the coordinates in each of the formats of one point a line. */
export const XYZ_EXTRAS = { xyz: undefined, xyzn: "normals", xyzrgb: "colors" } as const;

/** Other programs' endings for XYZ. */
const TABLE_ENDINGS = ["txt", "csv", "tsv", "asc"];

/** The format that a file's name ends in, in any letter case. A format's own name will do too. */
export function formatOf(name: string): GeometryFormat {
  const ending = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  const format = TABLE_ENDINGS.includes(ending) ? "xyz" : GEOMETRY_FORMATS.find((known) => known === ending);
  if (format) return format;
  const endings = GEOMETRY_FORMATS.map((known) => `.${known}`).join(", ");
  throw refusal(name, `the name's ending is no format of geometry. Use one of ${endings}.`);
}

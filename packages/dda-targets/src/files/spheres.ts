// Reads the file of DDSCAT's SPHERES_N: the count, four lines of comment, then a row x y z radius for each sphere.
import { refusal } from "@scatterkit/formats";
import type { Axes } from "../targets/layout.ts";
import type { Sphere } from "../targets/spheres.ts";
import { readAxes, readLines } from "./lines.ts";

const COMMENTS = 4;

export interface SphereList {
  /** In the file's own unit. */
  readonly spheres: readonly Sphere[];
  /** a1 and a2, for a file whose second and third comments start with them. Refuses any other. */
  axes(): Axes;
}

export function readSpheres(bytes: Uint8Array, file: string): SphereList {
  const [head, ...lines] = readLines(bytes, file);
  if (!head) throw refusal(file, "the file is empty. It needs a count, four lines of comment, and rows x y z radius.");
  const count = head.whole("the number of spheres", 1, 1e6);
  // Comments may be blank or start with numbers, so only their place tells them from rows.
  const comments = lines.filter(({ number }) => number <= head.number + COMMENTS);
  const rows = lines.slice(comments.length).filter((line, i) => i < count || line.leading().length >= 4);
  if (rows.length !== count) {
    throw head.refuse(
      `gives ${count} spheres, but ${rows.length} rows follow the four lines of comment. Correct the count or the rows.`,
    );
  }
  return {
    spheres: rows.map((row) => {
      const [x, y, z, radius] = row.numbers(4, "x y z radius");
      if (radius <= 0) throw row.refuse(`the radius must be positive, but is ${radius}.`);
      return { center: [x, y, z], radius, material: 1 };
    }),
    axes() {
      const [a1, a2] = comments.filter(({ number }) => number >= head.number + 2);
      if (!a1 || !a2) throw refusal(file, "the axes a1 and a2 are missing. Put them on lines 3 and 4.");
      return readAxes(a1, a2);
    },
  };
}

import type { Vector } from "@scatterkit/geometry";
import { quantity, z } from "@scatterkit/kernel";

/** Three lengths: x, y and z. */
export function position(): z.ZodType<Vector> {
  const length = quantity("length");
  return z.tuple([length, length, length]);
}

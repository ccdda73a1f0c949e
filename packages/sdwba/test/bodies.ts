import fc from "fast-check";
import { between } from "../../../tools/test/numbers.ts";
import { type DeformedCylinder, deformedCylinder } from "../src/index.ts";

const point = fc.record({
  step: between(0.5, 8),
  y: between(-2, 2),
  z: between(-2, 2),
  a: between(0.1, 2),
  g: between(1.01, 1.05),
  h: between(1.01, 1.05),
});

/** Crooked bodies of up to 5 cm, with g and h varying along half of them. */
export const bodies: fc.Arbitrary<DeformedCylinder> = fc
  .tuple(fc.array(point, { minLength: 2, maxLength: 7 }), fc.boolean())
  .map(([points, isGraded]) => {
    const column = (key: keyof (typeof points)[number]): number[] => points.map((values) => values[key]);
    const x = column("step").map((_, i, steps) => steps.slice(0, i).reduce((a, b) => a + b, 0));
    const [g, h] = isGraded ? [column("g"), column("h")] : [points[0].g, points[0].h];
    return deformedCylinder({ x, y: column("y"), z: column("z"), a: column("a"), g, h, unit: "mm" });
  });

export const frequencies = between(1e4, 1e6);
export const angles = between(-180, 180);

/** The lists of a body, to make a changed copy from. */
export function listsOf({ x, y, z, a, g, h }: DeformedCylinder) {
  return { x, y, z, a, g, h };
}

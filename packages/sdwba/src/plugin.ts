import { definePlugin } from "@scatterkit/kernel";
import { outlineWriter } from "./files/csv.ts";
import { examples } from "./generated/examples.ts";
import { version } from "./generated/version.ts";
import { cylinderShape } from "./models/cylinder-shape.ts";
import { sdwba } from "./models/sdwba.ts";
import { deformedCylinderKind } from "./shapes/create.ts";

export const plugin = definePlugin({
  name: "sdwba",
  version,
  summary: "Echoes of krill, copepods and other weak scatterers.",
  kinds: [deformedCylinderKind],
  models: [sdwba, cylinderShape],
  writers: [outlineWriter],
  examples,
});

import { definePlugin } from "@scatterkit/kernel";
import { nullsWriter, spectrumWriter } from "./files/writers.ts";
import { examples } from "./generated/examples.ts";
import { version } from "./generated/version.ts";
import { calibrationSphere, modalSphere } from "./models/echo.ts";
import { sphereFit } from "./models/fit.ts";
import { sphereRanking } from "./models/ranking.ts";

export const plugin = definePlugin({
  name: "acoustic-sphere",
  version,
  summary: "Exact scattering of sound by spheres, and echosounder calibration.",
  kinds: modalSphere.accepts,
  models: [calibrationSphere, modalSphere, sphereFit, sphereRanking],
  writers: [spectrumWriter, nullsWriter],
  examples,
});

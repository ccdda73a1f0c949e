import { definePlugin } from "@scatterkit/kernel";
import { parReader, targetWriters } from "./files/formats.ts";
import { examples } from "./generated/examples.ts";
import { version } from "./generated/version.ts";
import { dda } from "./models/dda.ts";
import { ddscat } from "./models/ddscat.ts";
import { dipoleLattice } from "./models/lattice.ts";
import { mie } from "./models/mie.ts";
import { targetKinds } from "./targets/kinds.ts";

export const plugin = definePlugin({
  name: "dda-targets",
  version,
  summary: "Light scattering by particles of any shape.",
  kinds: targetKinds,
  models: [dda, mie, dipoleLattice, ddscat],
  readers: [parReader],
  writers: targetWriters,
  examples,
});

import type { Reader } from "@scatterkit/kernel";

export const parReader: Reader = {
  id: "ddscat-par",
  summary: "A parameter file of DDSCAT 7.0 to 7.3.",
  endings: [".par"],
  read: (file) => ({ model: "ddscat", scatterer: { kind: "ddscat-par", file } }),
};

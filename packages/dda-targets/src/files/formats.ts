// What the plugin reads as a job and writes for --out. The code of each format is loaded when it is used.
import type { Reader, Writer } from "@scatterkit/kernel";

export const parReader: Reader = {
  id: "ddscat-par",
  summary: "A parameter file of DDSCAT 7.0 to 7.3.",
  endings: [".par"],
  read: (file) => ({ model: "ddscat", scatterer: { kind: "ddscat-par", file } }),
};

const WITH_LATTICE = ["dda", "ddscat", "dipole-lattice"];

function tableWriter(id: "qtable" | "qtable2" | "mtable", content: string): Writer {
  return {
    id,
    summary: `DDSCAT's table of ${content}.`,
    endings: [id],
    models: ["ddscat"],
    write: async (result, _, context) => (await import("./write-tables.ts")).writeTable(id, result, context),
  };
}

export const targetWriters: Writer[] = [
  {
    id: "par",
    summary: "A ddscat.par for DDSCAT 7.3, with its shape.dat and material tables beside it.",
    endings: [".par"],
    models: ["dda", "dipole-lattice"],
    write: async (result, _, context) => (await import("./write-par.ts")).writePar(result, context),
  },
  {
    id: "target-par",
    summary: "Only the target block of a ddscat.par, to paste into another.",
    endings: ["target.par"],
    models: ["dda", "dipole-lattice"],
    write: async (result, _, context) => (await import("./write-par.ts")).writeTargetBlock(result, context),
  },
  {
    id: "dat",
    summary: "The dipoles as a shape.dat of DDSCAT 7.",
    endings: [".dat"],
    models: WITH_LATTICE,
    write: async (result, _, context) => (await import("./write-shape.ts")).writeShapeDat(result, context),
  },
  {
    id: "geom",
    summary: "The dipoles as a geometry of ADDA.",
    endings: [".geom"],
    models: WITH_LATTICE,
    write: async (result, _, context) => (await import("./write-shape.ts")).writeGeometry(result, context),
  },
  {
    id: "vtr",
    summary: "The dipoles as a VTK grid, for ParaView.",
    endings: [".vtr"],
    models: WITH_LATTICE,
    write: async (result, _, context) => (await import("./write-shape.ts")).writeVtr(result, context),
  },
  tableWriter("qtable", "extinction, absorption and scattering"),
  tableWriter("qtable2", "phase lag and polarization"),
  tableWriter("mtable", "refractive indices"),
];

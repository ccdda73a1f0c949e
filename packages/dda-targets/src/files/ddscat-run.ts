import type { Complex } from "@scatterkit/kernel";

export const POLARIZABILITY_WORDS = { gkd: "GKDLDR", ldr: "LATTDR", fcd: "FLTRCD" } as const;

/** In degrees. */
export type AngleGrid = readonly [min: number, max: number, count: number];

/** What a ddscat.par asks for, beyond its target and materials. */
export interface DdscatRun {
  readonly polarizability: "gkd" | "ldr" | "fcd";
  readonly tolerance: number;
  /** MXITER. It counts the iterations of another solver, so it is only a hint. */
  readonly maxIterations?: number;
  /** In vacuum, in metres. */
  readonly wavelengths: Float64Array;
  /** In metres. */
  readonly aeffs: Float64Array;
  /** The refractive index of the medium. */
  readonly ambient: number;
  /** e01 on the lab axes, of unit length. */
  readonly polarization: { readonly y: Complex; readonly z: Complex };
  /** Whether the orthogonal state is wanted too: IORTH is 2, or there are several values of phi. */
  readonly bothStates: boolean;
  readonly average: { readonly beta: AngleGrid; readonly theta: AngleGrid; readonly phi: AngleGrid };
  /** The frame of `directions`. */
  readonly frame: "lab" | "target";
  /** In the file's order: [theta, phi] in degrees if isolated, [order, zeta] if periodic in 1-D, [m, n] in 2-D. */
  readonly directions: readonly (readonly [number, number])[];
  /** How far the near field reaches beyond the bounding box, as shares of its size: −x, +x, −y, +y, −z, +z. */
  readonly nearField?: readonly [number, number, number, number, number, number];
  /** The options of the file that have no effect here, in words. */
  readonly ignored: readonly string[];
}

import type { Features } from "@scatterkit/geometry";

/** The type of the features sets the precision of the arithmetic. */
export type Floats = Features["values"];

/** Taps along each axis, in the order of the kernel's dimensions. */
export type KernelSize = readonly [kz: number, ky: number, kx: number];

/** [kz][ky][kx][channel][filter] */
export interface ConvolutionKernel {
  readonly shape: readonly number[];
  readonly values: ArrayLike<number>;
}

export const COORDINATE_MAPPINGS = ["ball-to-cube-radial", "ball-to-cube-volume-preserving", "identity"] as const;
export type CoordinateMapping = (typeof COORDINATE_MAPPINGS)[number];

export const INTERPOLATIONS = ["linear", "linear-border", "nearest-neighbor"] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** How the unit ball is laid over the taps of a kernel. */
export interface FilterGrid {
  readonly kernelSize: KernelSize;
  /** `ball-to-cube-radial` by default. */
  readonly coordinateMapping?: CoordinateMapping;
  /** Puts the outer taps on the faces of the cube (the default), and not half a tap inside them. */
  readonly alignCorners?: boolean;
  /** [xyz], in taps. It has no effect with `alignCorners`. */
  readonly offset?: ArrayLike<number>;
}

/** What the tap coordinates of a continuous convolution's pairs follow from. */
export interface Placement {
  readonly inputPoints: Float64Array;
  readonly outputPoints: Float64Array;
  /** [xyz] for all filter centres, or [centre][xyz]. */
  readonly extents: Float64Array;
  readonly grid: FilterGrid;
  readonly interpolation: Interpolation;
}

/** Which inputs each output reads, and through which taps. It serves any features and any kernel of its size. */
export interface ConvolutionPairs {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly kernelSize: KernelSize;
  /** Whether the filters are centred on the inputs. */
  readonly transposed: boolean;
  /** [pair] Output i reads the inputs from `neighborsRowSplits[i]` up to `neighborsRowSplits[i + 1]`. */
  readonly neighborsIndex: Int32Array;
  readonly neighborsRowSplits: Int32Array;
  /** Sparse only: [pair], (tz × ky + ty) × kx + tx. */
  readonly taps?: Int32Array;
  /** Continuous only. */
  readonly placement?: Placement;
  /** Continuous only: [pair]. Without it, all are 1. */
  readonly neighborsImportance?: Float64Array;
}

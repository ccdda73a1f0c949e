import type { Complex, ComputeOptions } from "@scatterkit/kernel";

/** An optical material. It may be a tensor that is diagonal in the target frame. */
export interface Material {
  /** For messages and labels: a name, a file or an index. */
  readonly name: string;
  /** The measurement that it comes from, if it is known. */
  readonly reference?: string;
  /**
   * The refractive index along x, y and z at a vacuum wavelength in metres. Time is exp(−iωt), so loss is a positive
   * imaginary part. A wavelength outside the material's range is refused; with `extrapolate` it is warned of.
   */
  indexAt(wavelength: number, extrapolate?: ComputeOptions): readonly [Complex, Complex, Complex];
}

import {
  type AxisInput,
  axis,
  type ComplexArray,
  type ComputeOptions,
  checkResultSize,
  decibels,
  validate,
  z,
} from "@scatterkit/kernel";
import { extent } from "@scatterkit/numerics";
import type { Sphere } from "../scatterers/spheres.ts";
import { type MediumInput, mediumSchema, resolveMedium } from "../water/medium.ts";
import { boundaryOf, checkSpan, kaPerHertz } from "./boundary.ts";
import { solveSeries } from "./solver.ts";

export const frequencyAxis = axis("frequency", { positive: true });
export const angleAxis = axis("angle", { min: 0, max: 360 });

const schema = z.strictObject({
  frequency: frequencyAxis,
  medium: mediumSchema.optional(),
  angle: angleAxis.optional(),
});

export interface SphereEchoParams {
  /** In Hz, or with units. */
  readonly frequency: AxisInput;
  readonly medium?: MediumInput;
  /** Scattering angles in degrees from the direction of travel: 180 is back. */
  readonly angle?: AxisInput;
}

/** One value for each frequency. The time factor is exp(−iωt), and phase refers to the sphere's centre. */
export interface SphereEcho {
  readonly frequency: Float64Array;
  readonly ka: Float64Array;
  /** The backscattering amplitude, in m. */
  readonly f_bs: ComplexArray;
  /** |f_bs|², in m². */
  readonly sigma_bs: Float64Array;
  /** In dB re 1 m². */
  readonly TS: Float64Array;
  /** Scattering into all directions, in m². */
  readonly sigma_total: Float64Array;
  /** f(θ) in m, as [frequency][angle]; empty without `angle`. */
  readonly f_scat: ComplexArray;
}

/** The exact echo of a sphere, by its modal series. */
export async function sphereEcho(
  sphere: Sphere,
  params: SphereEchoParams,
  options: ComputeOptions = {},
): Promise<SphereEcho> {
  const keys = validate(schema, params);
  const medium = resolveMedium(keys.medium, options);
  const frequency = keys.frequency.values;
  const cosines = keys.angle?.values.map((degrees) => Math.cos((degrees * Math.PI) / 180)) ?? new Float64Array(0);
  checkResultSize({ frequency: frequency.length, angle: cosines.length }, "angle");
  checkSpan(sphere, medium, extent(frequency), options);

  const perHertz = kaPerHertz(sphere, medium);
  const ka = frequency.map((value) => value * perHertz);
  const { back, total, scattered } = await solveSeries(boundaryOf(sphere, medium), ka, cosines, options);
  const sigma = new Float64Array(ka.length);
  for (let i = 0; i < ka.length; i++) {
    const inverseK = sphere.diameter / 2 / ka[i];
    back.re[i] *= inverseK;
    back.im[i] *= inverseK;
    sigma[i] = back.re[i] * back.re[i] + back.im[i] * back.im[i];
    total[i] *= 4 * Math.PI * inverseK * inverseK;
    for (let j = i * cosines.length; j < (i + 1) * cosines.length; j++) {
      scattered.re[j] *= inverseK;
      scattered.im[j] *= inverseK;
    }
  }
  return {
    frequency,
    ka,
    f_bs: back,
    sigma_bs: sigma,
    TS: decibels(sigma).values,
    sigma_total: total,
    f_scat: scattered,
  };
}

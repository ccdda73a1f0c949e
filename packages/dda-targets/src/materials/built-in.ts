// Published optical constants that need no file.
import { Complex } from "@scatterkit/kernel";
import { linearInterpolant } from "@scatterkit/numerics";
import { type Dispersion, dispersiveMaterial, sellmeier } from "./dispersion.ts";
import type { Material } from "./types.ts";

const JOHNSON_CHRISTY = "Johnson and Christy (1972), Optical constants of the noble metals, Phys. Rev. B 6, 4370.";
const DAIMON_MASUMURA =
  "Daimon and Masumura (2007), Measurement of the refractive index of distilled water from the near-infrared region to the ultraviolet region, Appl. Opt. 46, 3811.";
const MALITSON =
  "Malitson (1965), Interspecimen comparison of the refractive index of fused silica, J. Opt. Soc. Am. 55, 1205; beyond 3.71 µm, Tan (1998), J. Non-Cryst. Solids 223, 158.";

/** Johnson and Christy's photon energies, from 6.60 to 0.64 eV, as wavelengths in µm. */
const WAVELENGTHS = [
  0.1879, 0.1916, 0.1953, 0.1993, 0.2033, 0.2073, 0.2119, 0.2164, 0.2214, 0.2262, 0.2313, 0.2371, 0.2426, 0.249, 0.2551,
  0.2616, 0.2689, 0.2761, 0.2844, 0.2924, 0.3009, 0.3107, 0.3204, 0.3315, 0.3425, 0.3542, 0.3679, 0.3815, 0.3974,
  0.4133, 0.4305, 0.4509, 0.4714, 0.4959, 0.5209, 0.5486, 0.5821, 0.6168, 0.6595, 0.7045, 0.756, 0.8211, 0.892, 0.984,
  1.088, 1.216, 1.393, 1.61, 1.937,
];
const GOLD_N = [
  1.28, 1.32, 1.34, 1.33, 1.33, 1.3, 1.3, 1.3, 1.3, 1.31, 1.3, 1.32, 1.32, 1.33, 1.33, 1.35, 1.38, 1.43, 1.47, 1.49,
  1.53, 1.53, 1.54, 1.48, 1.48, 1.5, 1.48, 1.46, 1.47, 1.46, 1.45, 1.38, 1.31, 1.04, 0.62, 0.43, 0.29, 0.21, 0.14, 0.13,
  0.14, 0.16, 0.17, 0.22, 0.27, 0.35, 0.43, 0.56, 0.92,
];
const GOLD_K = [
  1.188, 1.203, 1.226, 1.251, 1.277, 1.304, 1.35, 1.387, 1.427, 1.46, 1.497, 1.536, 1.577, 1.631, 1.688, 1.749, 1.803,
  1.847, 1.869, 1.878, 1.889, 1.893, 1.898, 1.883, 1.871, 1.866, 1.895, 1.933, 1.952, 1.958, 1.948, 1.914, 1.849, 1.833,
  2.081, 2.455, 2.863, 3.272, 3.697, 4.103, 4.542, 5.083, 5.663, 6.35, 7.15, 8.145, 9.519, 11.21, 13.78,
];
const SILVER_N = [
  1.07, 1.1, 1.12, 1.14, 1.15, 1.18, 1.2, 1.22, 1.25, 1.26, 1.28, 1.28, 1.3, 1.31, 1.33, 1.35, 1.38, 1.41, 1.41, 1.39,
  1.34, 1.13, 0.81, 0.17, 0.14, 0.1, 0.07, 0.05, 0.05, 0.05, 0.04, 0.04, 0.05, 0.05, 0.05, 0.06, 0.05, 0.06, 0.05, 0.04,
  0.03, 0.04, 0.04, 0.04, 0.04, 0.09, 0.13, 0.15, 0.24,
];
const SILVER_K = [
  1.212, 1.232, 1.255, 1.277, 1.296, 1.312, 1.325, 1.336, 1.342, 1.344, 1.357, 1.367, 1.378, 1.389, 1.393, 1.387, 1.372,
  1.331, 1.264, 1.161, 0.964, 0.616, 0.392, 0.829, 1.142, 1.419, 1.657, 1.864, 2.07, 2.275, 2.462, 2.657, 2.869, 3.093,
  3.324, 3.586, 3.858, 4.152, 4.483, 4.838, 5.242, 5.727, 6.312, 6.992, 7.795, 8.828, 10.1, 11.85, 14.08,
];

/** Daimon and Masumura's Sellmeier terms at 20 °C. */
const WATER = [
  [0.5684027565, 0.005101829712],
  [0.1726177391, 0.01821153936],
  [0.02086189578, 0.02620722293],
  [0.1130748688, 10.69792721],
] as const;
const SILICA = [
  [0.6961663, 0.0684043 ** 2],
  [0.4079426, 0.1162414 ** 2],
  [0.8974794, 9.896161 ** 2],
] as const;

function metal(n: readonly number[], k: readonly number[]): Dispersion {
  const [re, im] = [n, k].map((values) => linearInterpolant(WAVELENGTHS, values));
  return { range: [WAVELENGTHS[0], WAVELENGTHS[WAVELENGTHS.length - 1]], index: (w) => new Complex(re(w), im(w)) };
}

function clear(range: Dispersion["range"], n: (wavelength: number) => number): Dispersion {
  return { range, index: (w) => new Complex(n(w), 0) };
}

export const BUILT_IN_MATERIALS: readonly Material[] = [
  dispersiveMaterial("Au", metal(GOLD_N, GOLD_K), JOHNSON_CHRISTY),
  dispersiveMaterial("Ag", metal(SILVER_N, SILVER_K), JOHNSON_CHRISTY),
  dispersiveMaterial("water", clear([0.182, 1.129], sellmeier(1, WATER)), DAIMON_MASUMURA),
  dispersiveMaterial("silica", clear([0.21, 6.7], sellmeier(1, SILICA)), MALITSON),
];

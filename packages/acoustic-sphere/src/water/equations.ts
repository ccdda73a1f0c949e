// Published fits for sea water. T is in °C, S is practical salinity, z is depth in m.

/** c₀ + c₁x + c₂x² + ... */
function polynomial(x: number, coefficients: readonly number[]): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** A polynomial in p whose coefficients are polynomials in t. */
function polynomial2(p: number, t: number, rows: readonly (readonly number[])[]): number {
  return polynomial(
    p,
    rows.map((row) => polynomial(t, row)),
  );
}

/** The UNESCO fits were made on the temperature scale of 1968. */
function toScale68(temperature: number): number {
  return 1.00024 * temperature;
}

/** Pressure above the atmosphere in bar, at a latitude in degrees (Saunders 1981). */
export function pressureAt(z: number, latitude: number): number {
  const q = 1 - 5.92e-3 - 5.25e-3 * Math.sin((latitude * Math.PI) / 180) ** 2;
  return (q - Math.sqrt(q * q - 8.84e-6 * z)) / 4.42e-5;
}

/** Density in kg/m³ at p bar: EOS-80, as in UNESCO Technical Paper 44 (Fofonoff and Millard 1983). */
export function densityEos80(T: number, S: number, p: number): number {
  const t = toScale68(T);
  const atSurface =
    polynomial(t, [999.842594, 6.793952e-2, -9.09529e-3, 1.001685e-4, -1.120083e-6, 6.536332e-9]) +
    S * polynomial(t, [0.824493, -4.0899e-3, 7.6438e-5, -8.2467e-7, 5.3875e-9]) +
    S ** 1.5 * polynomial(t, [-5.72466e-3, 1.0227e-4, -1.6546e-6]) +
    4.8314e-4 * S ** 2;
  const pure = polynomial2(p, t, [
    [19652.21, 148.4206, -2.327105, 1.360477e-2, -5.155288e-5],
    [3.239908, 1.43713e-3, 1.16092e-4, -5.77905e-7],
    [8.50935e-5, -6.12293e-6, 5.2787e-8],
  ]);
  const linear = polynomial2(p, t, [
    [54.6746, -0.603459, 1.09987e-2, -6.167e-5],
    [2.2838e-3, -1.0981e-5, -1.6078e-6],
    [-9.9348e-7, 2.0816e-8, 9.1697e-10],
  ]);
  const fractional = polynomial2(p, t, [[7.944e-2, 1.6483e-2, -5.3009e-4], [1.91075e-4]]);
  const bulkModulus = pure + S * linear + S ** 1.5 * fractional;
  return atSurface / (1 - p / bulkModulus);
}

/** Sound speed in m/s at p bar: Chen and Millero (1977), as in UNESCO Technical Paper 44. */
export function chenMillero(T: number, S: number, p: number): number {
  const t = toScale68(T);
  const pure = polynomial2(p, t, [
    [1402.388, 5.03711, -5.80852e-2, 3.342e-4, -1.478e-6, 3.1464e-9],
    [0.153563, 6.8982e-4, -8.1788e-6, 1.3621e-7, -6.1185e-10],
    [3.126e-5, -1.7107e-6, 2.5974e-8, -2.5335e-10, 1.0405e-12],
    [-9.7729e-9, 3.8504e-10, -2.3643e-12],
  ]);
  const linear = polynomial2(p, t, [
    [1.389, -1.262e-2, 7.164e-5, 2.006e-6, -3.21e-8],
    [9.4742e-5, -1.258e-5, -6.4885e-8, 1.0507e-8, -2.0122e-10],
    [-3.9064e-7, 9.1041e-9, -1.6002e-10, 7.988e-12],
    [1.1e-10, 6.649e-12, -3.389e-13],
  ]);
  const fractional = polynomial2(p, t, [
    [-1.922e-2, -4.42e-5],
    [7.3637e-5, 1.7945e-7],
  ]);
  return pure + S * linear + S ** 1.5 * fractional + S ** 2 * (1.727e-3 - 7.9836e-6 * p);
}

/** Sound speed in m/s: Mackenzie (1981). */
export function mackenzie(T: number, S: number, z: number): number {
  const atSurface = polynomial(T, [1448.96, 4.591, -5.304e-2, 2.374e-4]) + (1.34 - 1.025e-2 * T) * (S - 35);
  return atSurface + polynomial(z, [0, 1.63e-2, 1.675e-7, -7.139e-13 * T]);
}

/** One-way absorption in dB/m as a function of frequency in Hz: Francois and Garrison (1982). */
export function francoisGarrison(T: number, S: number, z: number, pH: number): (frequency: number) => number {
  // The fit was made with this sound speed, so no other may replace it.
  const c = 1412 + 3.21 * T + 1.19 * S + 0.0167 * z;
  const boricFrequency = 2.8 * Math.sqrt(S / 35) * 10 ** (4 - 1245 / (T + 273));
  const sulfateFrequency = (8.17 * 10 ** (8 - 1990 / (T + 273))) / (1 + 0.0018 * (S - 35));
  const boric = (8.86 / c) * 10 ** (0.78 * pH - 5);
  const sulfate = ((21.44 * S) / c) * (1 + 0.025 * T) * polynomial(z, [1, -1.37e-4, 6.2e-9]);
  const viscous = T <= 20 ? [4.937e-4, -2.59e-5, 9.11e-7, -1.5e-8] : [3.964e-4, -1.146e-5, 1.45e-7, -6.5e-10];
  const pure = polynomial(T, viscous) * polynomial(z, [1, -3.83e-5, 4.9e-10]);
  return (frequency) => {
    const kHzSquared = (frequency / 1000) ** 2;
    const relaxation = (strength: number, f: number): number => (strength * f) / (f * f + kHzSquared);
    return (kHzSquared * (relaxation(boric, boricFrequency) + relaxation(sulfate, sulfateFrequency) + pure)) / 1000;
  };
}

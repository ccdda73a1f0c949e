import { type Dataset, dataset, type Result } from "@scatterkit/kernel";

export function resultOf(data: Dataset): Result {
  return {
    format: "scatterkit-result",
    version: 1,
    model: "echo",
    job: { model: "echo", scatterer: { kind: "sphere", note: 'Ø "]}' }, params: { range: Infinity, at: [[1], [2]] } },
    ...data,
    warnings: [{ code: "outside-validity", message: "ka is over 10 at 38 µm." }],
    provenance: { versions: { kernel: "0.1.0" }, files: [{ path: "a.csv", bytes: 3, sha256: "ab12" }] },
  };
}

/** One of everything that a result can hold. */
export const sample: Result = resultOf(
  dataset(
    {
      frequency: { values: [1000, 2000, 38000.5], unit: "Hz", label: "Frequency" },
      material: { values: ["WC", "Cu [µ] 𝛑"] },
      time: { values: [0, 1e-6], unit: "s" },
      null: { values: [], unit: "Hz" },
    },
    {
      TS: {
        dims: ["material", "frequency"],
        values: [-80.5, NaN, -Infinity, Infinity, -0, 0.1 + 0.2],
        unit: "dB re 1 m^2",
        label: "Target strength",
      },
      f_bs: { dims: ["frequency"], re: [1, 2, 3], im: [-1, 5e-324, 1e300], unit: "m", label: "Amplitude" },
      delay: { dims: ["time"], values: Float32Array.of(0.1, 2), unit: "s" },
      echo: { dims: ["time"], re: Float32Array.of(0.1, 2), im: Float32Array.of(3, 4) },
      index: { dims: ["point", "axis"], shape: [2, 2], values: Int32Array.of(9, -1, 2, 3, 4).subarray(1) },
      point: { dims: ["point"], values: Uint8Array.of(0, 255) },
      depth: { dims: ["null"], values: [], unit: "dB" },
      bands: { dims: ["band", "frequency"], shape: [0, 3], values: [] },
      area: { values: 2.5, unit: "m^2" },
      count: { dims: [], values: Int32Array.of(7) },
      m: { re: 1.5, im: 0.01 },
    },
    { timeConvention: "exp(-iwt)", terms: 12, residual: NaN, reach: Infinity, job: "named like ours", none: "" },
  ),
);

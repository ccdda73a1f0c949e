import { type Job, Registry, type Warning } from "@scatterkit/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, expectClose } from "../../../tools/test/numbers.ts";
import {
  bandAverage,
  elasticSphere,
  findNulls,
  fitSphere,
  plugin,
  rankSpheres,
  readSpectrum,
  rigidSphere,
  STANDARD_SPHERES,
  sphereEcho,
  standardSphere,
  theoreticalSa,
  waterProperties,
} from "../src/index.ts";
import { chenMillero, densityEos80 } from "../src/water/equations.ts";

const registry = new Registry().use(plugin);
const run = (params: Job["params"], scatterer: Job["scatterer"] = {}) =>
  registry.run({ model: "calibration-sphere", scatterer, params });
const standard = fc.constantFrom(...STANDARD_SPHERES).map(standardSphere);

describe("water", () => {
  test("the check values of UNESCO Technical Paper 44 and of Mackenzie (1981)", () => {
    expect(densityEos80(40 / 1.00024, 40, 1000)).toBeCloseTo(1059.82038, 4);
    expect(chenMillero(40 / 1.00024, 40, 1000)).toBeCloseTo(1731.995, 3);
    expect(
      waterProperties({ temperature: 25, salinity: 35, depth: 1000, equation: "mackenzie" }).soundSpeed,
    ).toBeCloseTo(1550.744, 3);
  });

  test("a temperature may carry its unit", () => {
    expect(waterProperties({ temperature: "283.15 K", salinity: 35 }).soundSpeed).toBeCloseTo(
      waterProperties({ temperature: 10, salinity: 35 }).soundSpeed,
      9,
    );
  });
});

describe("averages", () => {
  test("agree with a fine midpoint sum, to 0.001 dB", () =>
    fc.assert(
      fc.asyncProperty(standard, between(20e3, 300e3), between(500, 12e3), async (sphere, frequency, bandwidth) => {
        const count = 20_000;
        const half = (bandwidth / 2) * (1 - 1 / count);
        const { sigma_bs } = await sphereEcho(sphere, {
          frequency: { from: frequency - half, to: frequency + half, count },
        });
        const { TS_avg } = await bandAverage(sphere, { frequency, average: { bandwidth } });
        expect(Math.abs(TS_avg[0] - 10 * Math.log10(sigma_bs.reduce((a, b) => a + b) / count))).toBeLessThan(1e-3);
      }),
      { numRuns: 20 },
    ));

  test("tend to TS as the band closes, whatever else is on the axis", () =>
    fc.assert(
      fc.asyncProperty(standard, between(10e3, 400e3), async (sphere, frequency) => {
        const narrow = await bandAverage(sphere, { frequency, average: { bandwidth: 1e-6 } });
        expectClose(narrow.sigma_avg, (await sphereEcho(sphere, { frequency })).sigma_bs, 1e-8);
        const average = { pulseDuration: 256e-6 };
        const among = await bandAverage(sphere, { frequency: [38e3, frequency], average });
        expect(among.TS_avg[1]).toBe((await bandAverage(sphere, { frequency, average })).TS_avg[0]);
      }),
    ));
});

describe("nulls", () => {
  test("end at the threshold below a rigid sphere, and hold their lowest TS", () =>
    fc.assert(
      fc.asyncProperty(standard, between(1, 8), async (sphere, threshold) => {
        const [start, end] = [6, 16].map((ka) => (ka * 1500) / Math.PI / sphere.diameter);
        const nulls = await findNulls(sphere, { frequency: [start, end], nulls: { threshold } });
        expect(nulls.length).toBeGreaterThan(0);
        for (const { from, to, TS } of nulls) {
          const frequency = { from, to, count: 200 };
          const [own, rigid] = await Promise.all(
            [sphere, rigidSphere({ diameter: sphere.diameter })].map((body) => sphereEcho(body, { frequency })),
          );
          if (from > start) expect(rigid.TS[0] - own.TS[0]).toBeCloseTo(threshold, 2);
          if (to < end) expect(rigid.TS[199] - own.TS[199]).toBeCloseTo(threshold, 2);
          expect(TS).toBeLessThanOrEqual(Math.min(...own.TS) + 1e-4);
        }
      }),
      { numRuns: 15 },
    ));

  test("depend only on the ends of the axis, and may be none", async () => {
    expect(await findNulls(elasticSphere(), { frequency: [140e3, 100e3, 80e3] })).toEqual(
      await findNulls(elasticSphere(), { frequency: [80e3, 140e3] }),
    );
    expect((await run({ frequency: [10e3, 20e3], nulls: {} })).variables.nullFrom.shape).toEqual([0]);
  });

  test("rank spheres by the share of a band that a count of points finds clear", async () => {
    const search = { frequency: [90e3, 170e3], nulls: { margin: 3e3 } };
    const ranked = await rankSpheres({ ...search, spheres: ["Cu60", "WC22", "WC57.2"], partner: "WC38.1" });
    const partner = await findNulls(elasticSphere(), search);
    const points = Array.from({ length: 8000 }, (_, i) => 90e3 + 10 * i + 5);
    const isIn = (nulls: typeof partner, f: number): boolean => nulls.some(({ from, to }) => f > from && f < to);
    for (const { nulls, clearShare, pairShare } of ranked) {
      expect(clearShare).toBeCloseTo(points.filter((f) => !isIn(nulls, f)).length / 8000, 2);
      expect(pairShare).toBeCloseTo(points.filter((f) => !isIn(nulls, f) || !isIn(partner, f)).length / 8000, 2);
    }
    const shares = ranked.map(({ pairShare = 0 }) => pairShare);
    expect(shares).toEqual(shares.toSorted((a, b) => b - a));
  });
});

describe("fitting", () => {
  const spectrumOf = (longitudinalSpeed: number, transverseSpeed: number) =>
    sphereEcho(elasticSphere({ material: { base: "WC", longitudinalSpeed, transverseSpeed } }), {
      frequency: { from: 80e3, to: 220e3, step: 700 },
    });

  test("recovers any speeds in its range, and the gain", () =>
    fc.assert(
      fc.asyncProperty(between(0.982, 1.018), between(0.982, 1.018), between(-3, 3), async (l, t, gain) => {
        const { frequency, TS } = await spectrumOf(6853 * l, 4171 * t);
        const { sphere, offset } = await fitSphere(elasticSphere(), {
          spectrum: { frequency, TS: TS.map((level) => level + gain) },
        });
        expectClose([sphere.material.longitudinalSpeed, sphere.material.transverseSpeed], [6853 * l, 4171 * t], 1e-6);
        expect(offset).toBeCloseTo(gain, 5);
      }),
      { numRuns: 5 },
    ));

  test("warns when the truth lies outside the range", async () => {
    const { frequency, TS } = await spectrumOf(6853, 4171 * 1.004);
    const warnings: Warning[] = [];
    const fit = await fitSphere(
      elasticSphere(),
      { spectrum: { frequency, TS }, searchRange: 0.003, fitOffset: false },
      { onWarning: (warning) => warnings.push(warning) },
    );
    expect(fit.sphere.material.transverseSpeed).toBeCloseTo(4171 * 1.003, 6);
    expect(fit.offset).toBe(0);
    expect(warnings.map(({ code }) => code)).toContain("fit-at-bound");
  });

  test("reads a spectrum among other columns, and skips its gaps", () => {
    const text = "\ufeff# a ping\r\nTS (dB),ping,Frequency (kHz)\r\n-40.5,1,90\r\nNA,1,91\r\n\r\n,1,92\r\n-41,1,93\r\n";
    expect(readSpectrum(text)).toEqual({ frequency: Float64Array.of(90e3, 93e3), TS: Float64Array.of(-40.5, -41) });
  });
});

describe("jobs", () => {
  test("a sweep equals its single jobs", async () => {
    const params = { frequency: [38e3, 120e3], average: { bandwidth: 2e3 } };
    const [materials, diameters, speeds] = [
      ["Cu", "Al"],
      [0.02, 0.03, 0.05],
      [1450, 1520],
    ];
    const swept = await run(
      { ...params, medium: { soundSpeed: speeds } },
      { material: materials, diameter: diameters },
    );
    const jobs = materials.flatMap((material) =>
      diameters.flatMap((diameter) =>
        speeds.map((soundSpeed) => run({ ...params, medium: { soundSpeed } }, { material, diameter })),
      ),
    );
    const singles = await Promise.all(jobs);
    expect(swept.variables.TS.dims).toEqual(["material", "diameter", "soundSpeed", "frequency"]);
    for (const name of ["TS", "TS_avg", "ka_t"])
      expectClose(
        swept.variables[name].values,
        singles.flatMap(({ variables }) => [...(variables[name].values ?? [])]),
        0,
      );
    expect([...(swept.variables.rho_s.values ?? [])]).toEqual([8947, 2700]);
  });

  test("Sa is the sphere's echo spread over the beam's area", async () => {
    // 0.01 sr at 10 m is one square metre.
    const beam = { solidAngle: "-20 dB", range: 10 };
    expect(theoreticalSa([-40], beam).Sa[0]).toBeCloseTo(-40, 12);
    const { variables } = await run({ frequency: 38e3, beam }, { standard: "cu 60" });
    expectClose(
      variables.Sa_nautical.values?.map((level) => 10 ** (level / 10)),
      variables.sigma_bs.values?.map((sigma) => 4 * Math.PI * 1852 ** 2 * sigma),
      1e-12,
    );
    expect(variables.radius.values?.[0]).toBe(0.03);
  });

  test("a sphere is immutable, and prints its constants", () => {
    const sphere = elasticSphere({ material: "cu", diameter: "60 mm" });
    expect(String(sphere)).toBe(
      "60 mm elastic sphere of Cu (density 8947 kg/m³, longitudinalSpeed 4760 m/s, transverseSpeed 2288.5 m/s)",
    );
    expect(() => Object.assign(sphere.material, { density: 1 })).toThrow(TypeError);
  });

  test("a solid shell warns at very small ka", async () => {
    const scatterer = { kind: "shelled-sphere", diameter: 0.01, thickness: 0.001, shell: "steel", core: "vacuum" };
    const { warnings } = await registry.run({ model: "modal-sphere", scatterer, params: { frequency: [1, 10] } });
    expect(warnings.map(({ code }) => code)).toEqual(["low-precision"]);
  });

  test.each([
    [{ frequency: 1e10 }, {}, /params\.frequency: .*ka is/],
    [{ frequency: 1e7 }, { material: { base: "WC", transverseSpeed: 1 } }, /inner ka/],
    [{ medium: { temperature: 5 } }, {}, /params\.medium\.salinity/],
    [{ medium: { depth: 5 } }, {}, /params\.medium\.depth: .*temperature/],
    [{ average: {} }, {}, /params\.average: give bandwidth/],
    [{ average: { bandwidth: 1, echosounder: "EK60", pulseDuration: 256e-6 } }, {}, /bandwidth and echosounder/],
    [{ average: { echosounder: "EK60", pulseDuration: 1e-3 } }, {}, /pulseDuration: .*EK60/],
    [{ average: { bandwidth: 1, weighting: "sinc" } }, {}, /pulseDuration/],
    [{ frequency: [1e3, 1e6], nulls: { minWidth: 1e-3 } }, {}, /nulls\.minWidth/],
    [{ frequency: { from: 1, to: 1e4, step: 1 }, angle: { from: 0, to: 360, count: 1e4 } }, {}, /5e7/],
    [{}, { standard: "WC22", diameter: 0.02 }, /scatterer\.standard/],
    [{}, { material: ["WC", "tin"] }, /scatterer\.material\[1\]: unknown material "tin"/],
    [{}, { material: { density: 1, youngModulus: 1e9, poissonRatio: 0.5 } }, /poissonRatio/],
  ])("refuses %j %j", (params, scatterer, message) =>
    expect(run({ frequency: 38e3, ...params }, scatterer)).rejects.toThrow(message),
  );
});

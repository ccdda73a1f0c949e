import { jinc } from "@scatterkit/numerics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, decades, expectClose } from "../../../tools/test/numbers.ts";
import {
  bodyVolume,
  type DeformedCylinder,
  deformedCylinder,
  rescaleBody,
  resizeBody,
  rotateBody,
  type SdwbaParams,
  sdwbaEcho,
  translateBody,
} from "../src/index.ts";
import { angles, bodies, frequencies, listsOf } from "./bodies.ts";

const quiet = { onWarning: () => undefined };
const sigma = async (body: DeformedCylinder, params: SdwbaParams) => (await sdwbaEcho(body, params, quiet)).sigma_bs;
const krill = deformedCylinder({ shape: "krill-conti" });

/** The slow twin: each segment's amplitude by Simpson's rule, straight from the formula. */
function segmentAmplitudes(
  { x, y, z, a, g, h }: DeformedCylinder,
  wave: number[],
  steps: number,
): { re: number; im: number }[] {
  const k = Math.hypot(...wave);
  const spans = Array.from(x.subarray(1), (_, j) => [x, y, z].map((values) => values[j + 1] - values[j]));
  const lengths = spans.map((span) => Math.hypot(...span));
  const meanH =
    lengths.reduce((sum, length, j) => sum + (length * (h[j] + h[j + 1])) / 2, 0) / lengths.reduce((p, q) => p + q);
  const dot = (vector: number[]): number => vector.reduce((sum, value, i) => sum + value * wave[i], 0);
  return spans.map((span, j) => {
    const c = Math.sqrt(Math.max(0, 1 - (dot(span) / k / lengths[j]) ** 2));
    const sum = { re: 0, im: 0 };
    for (let i = 0; i <= steps; i++) {
      const at = (values: Float64Array): number => values[j] + (i / steps) * (values[j + 1] - values[j]);
      const weight = ((i === 0 || i === steps ? 1 : i % 2 ? 4 : 2) / (3 * steps)) * ((k * k * lengths[j]) / 4);
      const size =
        ((weight * (1 / (at(g) * at(h) ** 2) + 1 / at(g) - 2)) / at(h)) *
        at(a) ** 2 *
        jinc((2 * k * at(a) * c) / at(h));
      const phase = (2 * dot([x, y, z].map(at))) / meanH;
      sum.re += size * Math.cos(phase);
      sum.im += size * Math.sin(phase);
    }
    return sum;
  });
}

async function expectTwin(body: DeformedCylinder, waveVector: number[], steps: number): Promise<void> {
  const parts = segmentAmplitudes(body, waveVector, steps);
  const [re, im, power] = [parts.map((f) => f.re), parts.map((f) => f.im), parts.map((f) => f.re ** 2 + f.im ** 2)].map(
    (terms) => terms.reduce((p, q) => p + q),
  );
  expectClose((await sdwbaEcho(body, { waveVector }, quiet)).f_bs, [re, im], 1e-7, Math.sqrt(power));
  // With endless noise, only the sum of the segments' powers is left.
  expectClose(await sigma(body, { waveVector, phaseSd: 50 }), [power], 1e-6);
}

describe("against independent answers", () => {
  const component = between(-3000, 3000);

  test("the SIMD integral equals Simpson's rule", () =>
    fc.assert(
      fc.asyncProperty(bodies, fc.tuple(component, component, component), (body, wave) => expectTwin(body, wave, 4000)),
    ));

  test("also with many panels, large Bessel arguments, and steep contrasts", async () => {
    await expectTwin(
      deformedCylinder({ x: [0, 0.03, 0.05], z: [0, 0.002, 0], a: [0.001, 0.006, 0.002], g: 1.03, h: 1.02 }),
      [4000, 500, -12000],
      60_000,
    );
    await expectTwin(
      deformedCylinder({ x: [0, 0.01], a: [0.001, 0.002], g: [0.2, 3], h: [2, 0.5] }),
      [20, 0, -50],
      4000,
    );
  });

  test("at low frequency the echo follows the volume", () =>
    fc.assert(
      fc.asyncProperty(bodies, angles, async (shape, tilt) => {
        const body = deformedCylinder({ ...listsOf(shape), g: 1.04, h: 1.03 });
        const k = (2 * Math.PI * 1e-3) / 1500;
        const contrast = 1 / (1.04 * 1.03 ** 2) + 1 / 1.04 - 2;
        expectClose(
          (await sdwbaEcho(body, { frequency: 1e-3, tilt, prefactor: "volume" })).f_bs,
          [(k * k * contrast * bodyVolume(body)) / (4 * Math.PI), 0],
          1e-6,
        );
      }),
    ));

  test("a body of water has no echo", async () => {
    const water = deformedCylinder({ shape: "copepod", g: 1, h: 1 });
    expect([...(await sdwbaEcho(water, { frequency: 1e5, tiltDistribution: { mean: 0, sd: 5 } })).TS]).toEqual([
      -Infinity,
    ]);
  });
});

describe("invariants", () => {
  test("moving the body, reversing its points, or turning it over leaves σ alone", () =>
    fc.assert(
      fc.asyncProperty(
        bodies,
        frequencies,
        angles,
        angles,
        between(0, 1),
        async (body, frequency, tilt, roll, phaseSd) => {
          const params = { frequency, tilt, roll, phaseSd };
          const wanted = await sigma(body, params);
          const reversed = Object.fromEntries(
            Object.entries(listsOf(body)).map(([key, values]) => [key, values.toReversed()]),
          );
          expectClose(await sigma(translateBody(body, { x: 0.3, y: -0.1, z: 0.2 }), params), wanted, 1e-7);
          expectClose(await sigma(deformedCylinder(reversed), params), wanted, 1e-7);
          expectClose(await sigma(body, { ...params, tilt: tilt + 180 }), wanted, 1e-7);
          expectClose(await sigma(rotateBody(body, { tilt, roll }), { frequency, phaseSd }), wanted, 1e-7);
        },
      ),
    ));

  test("rolling a body that lies on the x axis changes nothing", () =>
    fc.assert(
      fc.asyncProperty(bodies, frequencies, angles, angles, async ({ x, a, g, h }, frequency, tilt, roll) => {
        const straight = deformedCylinder({ x, a, g, h });
        expectClose(await sigma(straight, { frequency, tilt, roll }), await sigma(straight, { frequency, tilt }), 1e-7);
      }),
    ));

  test("without noise, more points or conti-demer's pieces change nothing", () =>
    fc.assert(
      fc.asyncProperty(bodies, frequencies, angles, between(0, 1), async (body, frequency, tilt, share) => {
        const split = (values: Float64Array): number[] => [
          values[0],
          values[0] + share * (values[1] - values[0]),
          ...values.subarray(1),
        ];
        const finer = deformedCylinder(
          Object.fromEntries(Object.entries(listsOf(body)).map(([key, values]) => [key, split(values)])),
        );
        const { f_bs } = await sdwbaEcho(body, { frequency, tilt });
        expectClose((await sdwbaEcho(finer, { frequency, tilt })).f_bs, f_bs, 1e-7);
        expectClose((await sdwbaEcho(body, { frequency, tilt, scaling: "conti-demer" })).f_bs, f_bs, 1e-7);
      }),
    ));

  test("sizes times q and frequency over q multiply the amplitude by q; the length axis resizes", () =>
    fc.assert(
      fc.asyncProperty(bodies, frequencies, angles, decades(0.1, 10), async (body, frequency, tilt, q) => {
        const { f_bs } = await sdwbaEcho(body, { frequency, tilt });
        expectClose(
          (await sdwbaEcho(rescaleBody(body, q), { frequency: frequency / q, tilt })).f_bs,
          f_bs && [q * f_bs.re[0], q * f_bs.im[0]],
          1e-7,
        );
        const params = { frequency, tilt, phaseSd: 0.7, scaling: "conti-demer" } as const;
        expectClose(
          await sigma(body, { ...params, length: 0.03 * q }),
          await sigma(resizeBody(body, 0.03 * q), params),
          1e-7,
        );
      }),
    ));
});

describe("the mean over tilt", () => {
  test("equals a fine sum, for narrow and wide distributions", () =>
    fc.assert(
      fc.asyncProperty(bodies, between(2e4, 3e5), angles, decades(0.01, 60), async (body, frequency, mean, sd) => {
        const params = { frequency, roll: 25, phaseSd: 0.3 };
        const offsets = Array.from({ length: 4001 }, (_, i) => (i - 2000) / 250);
        const values = offsets.map((offset) => mean + sd * offset);
        const normal = { values, weights: offsets.map((offset) => Math.exp(-(offset ** 2) / 2)) };
        expectClose(
          await sigma(body, { ...params, tiltDistribution: { mean, sd } }),
          await sigma(body, { ...params, tiltDistribution: normal }),
          1e-7,
        );
        const simpson = {
          values: offsets.map((offset) => mean + (sd * offset) / 8),
          weights: offsets.map((_, i) => (i % 4000 === 0 ? 1 : i % 2 ? 4 : 2)),
        };
        expectClose(
          await sigma(body, { ...params, tiltDistribution: { from: mean - sd, to: mean + sd } }),
          await sigma(body, { ...params, tiltDistribution: simpson }),
          1e-6,
        );
      }),
      { numRuns: 20 },
    ));

  test("with no width is the value at the mean", async () => {
    expectClose(
      await sigma(krill, { frequency: 2e5, tiltDistribution: { mean: 33, sd: 0 } }),
      await sigma(krill, { frequency: 2e5, tilt: 33 }),
      1e-15,
    );
  });
});

describe("realisations", () => {
  test("tend to the expectation, within five standard errors", () =>
    fc.assert(
      fc.asyncProperty(bodies, frequencies, between(0.1, 2), fc.integer(), async (body, frequency, phaseSd, seed) => {
        const count = 5000;
        const {
          f_bs,
          sigma_bs,
          f_bs_realization: draws,
        } = await sdwbaEcho(body, {
          frequency,
          phaseSd,
          seed,
          length: 0.02,
          scaling: "conti-demer",
          realizations: count,
        });
        if (!draws || !f_bs) throw new Error("amplitudes are missing");
        const powers = draws.re.map((re, i) => re ** 2 + draws.im[i] ** 2);
        for (const [values, wanted] of [
          [draws.re, f_bs.re[0]],
          [draws.im, f_bs.im[0]],
          [powers, sigma_bs[0]],
        ] as const) {
          const mean = values.reduce((p, q) => p + q) / count;
          const error = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0)) / count;
          expect(Math.abs(mean - wanted)).toBeLessThan(5 * error);
        }
      }),
      { numRuns: 20 },
    ));

  test("are drawn afresh for each cell and seed, and are the same on any number of threads", async () => {
    const params = { frequency: [1e5, 1e5], tilt: { from: 5, to: 5, count: 40 }, phaseSd: 0.7, realizations: 8000 };
    const draw = async (seed: number, threads: number) =>
      (await sdwbaEcho(krill, { ...params, seed }, { threads })).f_bs_realization;
    const one = await draw(1, 1);
    expect(new Set(one?.re).size).toBe(2 * 40 * 8000);
    expectClose(await draw(1, 3), one, 0);
    expect((await draw(2, 2))?.re[0]).not.toBe(one?.re[0]);
  });
});

describe("running", () => {
  const map = { frequency: { from: 5e3, to: 1e6, count: 600 }, tilt: { from: -90, to: 90, step: 1 }, phaseSd: 0.5 };

  test("the thread count changes no digit", async () => {
    const one = await sdwbaEcho(krill, map, { threads: 1 });
    for (const threads of [2, 3]) expectClose((await sdwbaEcho(krill, map, { threads })).TS, one.TS, 0);
  });

  test("progress rises, and a signal stops the work", async () => {
    const controller = new AbortController();
    const fractions: number[] = [];
    const onProgress = ({ fraction }: { fraction: number }): void => {
      if (fractions.push(fraction) === 3) controller.abort(new Error("enough"));
    };
    const long = deformedCylinder({ shape: "sandeel", segments: 5000 });
    await expect(sdwbaEcho(long, map, { signal: controller.signal, onProgress })).rejects.toThrow("enough");
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions).toHaveLength(3);
  });
});

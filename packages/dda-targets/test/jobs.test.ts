import { type Job, Registry } from "@scatterkit/kernel";
import { expect, test } from "vitest";
import { plugin } from "../src/index.ts";

const registry = new Registry().use(plugin);
const sphere = { kind: "sphere", radius: "40 nm", dipolesAcross: 6, material: "Au" };
const job = (scatterer: Job["scatterer"], params: Job["params"] = {}): Job => ({
  model: "dda",
  scatterer,
  params: { wavelength: "600 nm", ...params },
});

test.each([
  [sphere, {}, "smooth", "fcd", ["thin-feature"]],
  [{ ...sphere, dipolesAcross: 16 }, {}, "smooth", "fcd", []],
  [sphere, { polarizability: "ldr" }, "staircase", "ldr", ["staircase-metal"]],
  [{ ...sphere, aeff: "40 nm" }, {}, "staircase", "gkd", ["staircase-metal"]],
  [
    { kind: "cube", length: "40 nm", dipolesAcross: 4, material: "Ag" },
    {},
    "smooth",
    "fcd",
    ["thin-feature", "sharp-metal-edges"],
  ],
  [{ ...sphere, radius: "400 nm", material: 1.5 }, {}, "staircase", "gkd", ["coarse-lattice"]],
])("%j %j is recorded as %s with %s, and warns of %j", async (scatterer, params, surface, polarizability, codes) => {
  const result = await registry.run(job(scatterer, params));
  expect(result.job.params).toMatchObject({ surface, polarizability });
  expect(result.warnings.map(({ code }) => code)).toEqual(codes);
});

test("a dry run counts the dipoles, and finds the mirrors that save memory", async () => {
  const large = { ...sphere, dipolesAcross: 64, material: 1.5 };
  const [along, oblique] = await Promise.all(
    [{}, { direction: [1, 2, 3] }].map((params) => registry.dryRun(job(large, params))),
  );
  expect(along.estimate?.sizes).toMatchObject({ dipoles: 137376, mirrors: 2 });
  expect(along.estimate?.bytes).toBeLessThan((oblique.estimate?.bytes ?? 0) / 2);
});

test("progress tells the residual, and a signal stops the solve", async () => {
  const controller = new AbortController();
  const onProgress = ({ message }: { message?: string }): void => controller.abort(new Error(message));
  await expect(registry.run(job(sphere), { signal: controller.signal, onProgress })).rejects.toThrow(/^residual \d/);
});

const array = { ...sphere, period: ["100 nm", "100 nm"] };

test.each([
  [{ ...sphere, material: undefined }, {}, /scatterer\.material: is missing/],
  [{ ...sphere, kind: "coated-sphere", coreRadius: "20 nm" }, {}, /scatterer\.material: .*2 materials/],
  [{ ...sphere, dipolesAcross: 3000 }, {}, /dipoles.*memory/],
  [array, { surface: "smooth" }, /params\.surface: .*period/],
  [sphere, { surface: "smooth", polarizability: "gkd" }, /params\.surface: .*fcd/],
  [{ ...sphere, radius: "4 um" }, { surface: "smooth" }, /params\.surface: .*kd/],
  [{ ...sphere, radius: "4 um" }, { polarizability: "fcd" }, /params\.polarizability: .*kd/],
  [array, { polarizability: "fcd" }, /params\.polarizability: .*period/],
  [array, { theta: 0 }, /params\.theta/],
  [array, { orders: [1] }, /params\.orders: must be pairs/],
  [array, { orientation: { theta: 90 } }, /graz/],
  [sphere, { zeta: 0 }, /params\.zeta/],
  [sphere, { phi: 0 }, /params\.phi: needs theta/],
  [sphere, { direction: [0, 0, 0] }, /params\.direction/],
  [sphere, { direction: [1, 0, 0], average: "random" }, /direction and average/],
  [sphere, { points: [[0, 0, 0]], average: "random" }, /average and points/],
  [sphere, { polarization: { y: 0, z: 0 } }, /params\.polarization/],
  [sphere, { average: { beta: [0, 1, 9999], theta: [0, 1, 9999] } }, /orientations/],
])("refuses %j %j", (scatterer, params, message) =>
  expect(registry.run(job(scatterer, params))).rejects.toThrow(message),
);

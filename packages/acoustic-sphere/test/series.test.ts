import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, decades, expectClose } from "../../../tools/test/numbers.ts";
import {
  elasticSphere,
  fluidSphere,
  pressureReleaseSphere,
  rigidSphere,
  type Sphere,
  shelledSphere,
  sphereEcho,
} from "../src/index.ts";

const medium = { soundSpeed: 1500, density: 1000 };
const solids = fc
  .record({ density: decades(500, 2e4), longitudinalSpeed: between(1000, 8000), ratio: between(0.2, 0.8) })
  .map(({ ratio, ...solid }) => ({ ...solid, transverseSpeed: ratio * solid.longitudinalSpeed }));
const fluids = fc.record({ density: decades(1, 1e4), soundSpeed: between(300, 3000) });

/** Of radius 1 m, so that k is ka. */
const diameter = 2;
const spheres: fc.Arbitrary<Sphere> = fc.oneof(
  fc.constantFrom(rigidSphere({ diameter }), pressureReleaseSphere({ diameter })),
  solids.map((material) => elasticSphere({ diameter, material })),
  fluids.map((material) => fluidSphere({ diameter, material })),
  fc
    .record({
      thickness: between(0.01, 0.95),
      shell: fc.oneof(solids, fluids),
      core: fc.oneof(fluids, fc.constant("vacuum" as const)),
    })
    .map((keys) => shelledSphere({ diameter, ...keys })),
);
const sizes = decades(0.05, 200);

const hertz = (ka: number): number => (ka * medium.soundSpeed) / (2 * Math.PI);
const echo = (sphere: Sphere, ka: number, angle?: number[]) =>
  sphereEcho(sphere, { frequency: hertz(ka), medium, angle }, { onWarning: () => undefined });
const back = async (sphere: Sphere, ka: number) => (await echo(sphere, ka)).f_bs;

describe("conservation and symmetry", () => {
  test("the optical theorem holds, the pattern is mirrored, and 180° is the backscatter", () =>
    fc.assert(
      fc.asyncProperty(spheres, sizes, between(0, 180), async (sphere, ka, angle) => {
        const { f_scat, f_bs, sigma_total } = await echo(sphere, ka, [0, angle, 360 - angle, 180]);
        const at = (i: number): number[] => [f_scat.re[i], f_scat.im[i]];
        const scale = Math.hypot(...at(0));
        expectClose(sigma_total, [((4 * Math.PI) / ka) * f_scat.im[0]], 1e-12);
        expectClose(at(1), at(2), 1e-10, scale);
        expectClose(at(3), f_bs, 1e-12, scale);
      }),
    ));

  test("the power in the pattern is the total cross-section, so |1 + 2 A_n| = 1", () =>
    fc.assert(
      fc.asyncProperty(spheres, between(0.1, 8), async (sphere, ka) => {
        const steps = 2000;
        const angles = Array.from({ length: steps + 1 }, (_, i) => (180 * i) / steps);
        const { f_scat, sigma_total } = await echo(sphere, ka, angles);
        const simpson = angles.reduce(
          (sum, angle, i) =>
            sum + (i % 2 ? 4 : 2) * (f_scat.re[i] ** 2 + f_scat.im[i] ** 2) * Math.sin((angle * Math.PI) / 180),
          0,
        );
        expectClose([(2 * Math.PI * simpson * Math.PI) / steps / 3], sigma_total, 1e-7);
      }),
    ));

  test("scaling all lengths, or all densities, leaves the form function alone", () =>
    fc.assert(
      fc.asyncProperty(
        solids,
        fluids,
        sizes,
        fc.integer({ min: -12, max: 12 }),
        decades(0.1, 10),
        async (shell, core, ka, power, heavier) => {
          const s = 2 ** power;
          const denser = <M extends { density: number }>(material: M): M => ({
            ...material,
            density: material.density * heavier,
          });
          const scaled = shelledSphere({
            diameter: 2 * s,
            thickness: 0.2 * s,
            shell: denser(shell),
            core: denser(core),
          });
          const { f_bs } = await sphereEcho(scaled, { frequency: hertz(ka) / s, medium: denser(medium) });
          expectClose(
            [f_bs.re[0] / s, f_bs.im[0] / s],
            await back(shelledSphere({ diameter, thickness: 0.2, shell, core }), ka),
            1e-8,
          );
        },
      ),
    ));

  test("no value depends on the other frequencies, to the last bit", () =>
    fc.assert(
      fc.asyncProperty(spheres, fc.array(decades(1e-3, 2000), { minLength: 2, maxLength: 5 }), async (sphere, kas) => {
        const all = await sphereEcho(sphere, { frequency: kas.map(hertz), medium }, { onWarning: () => undefined });
        for (const [i, ka] of kas.entries()) expect((await echo(sphere, ka)).TS[0]).toBe(all.TS[i]);
      }),
    ));

  test("the thread count changes no digit", async () => {
    const params = { frequency: { from: 1e3, to: 2e6, count: 60_001 }, angle: [30] };
    const one = await sphereEcho(elasticSphere(), params, { threads: 1 });
    for (const threads of [2, 3]) {
      const many = await sphereEcho(elasticSphere(), params, { threads });
      expectClose(many.f_bs, one.f_bs, 0);
      expectClose(many.f_scat, one.f_scat, 0);
    }
  });
});

describe("limits", () => {
  const rayleigh = (ka: number, density: number, bulkModulus: number): number => {
    const g = density / medium.density;
    return ka ** 2 * (((medium.density * medium.soundSpeed ** 2) / bulkModulus - 1) / 3 - (g - 1) / (2 * g + 1));
  };

  test("small spheres follow Rayleigh", () =>
    fc.assert(
      fc.asyncProperty(solids, fluids, decades(1.1e-12, 1e-7), async (solid, fluid, ka) => {
        const modulus = solid.density * (solid.longitudinalSpeed ** 2 - (4 * solid.transverseSpeed ** 2) / 3);
        expectClose(
          await back(elasticSphere({ diameter, material: solid }), ka),
          [rayleigh(ka, solid.density, modulus), 0],
          1e-8,
          ka ** 2,
        );
        expectClose(
          await back(fluidSphere({ diameter, material: fluid }), ka),
          [rayleigh(ka, fluid.density, fluid.density * fluid.soundSpeed ** 2), 0],
          1e-8,
          ka ** 2,
        );
        expectClose(await back(rigidSphere({ diameter }), ka), [(-5 / 6) * ka ** 2, 0], 1e-8);
        expectClose(await back(pressureReleaseSphere({ diameter }), ka), [-1, 0], 1e-6);
      }),
    ));

  test("large ideal spheres are mirrors", () =>
    fc.assert(
      fc.asyncProperty(between(5000, 19999), async (ka) => {
        const mirror = [Math.cos(2 * ka) / 2, -Math.sin(2 * ka) / 2];
        expectClose(await back(rigidSphere({ diameter }), ka), mirror, 1e-3);
        expectClose(
          await back(pressureReleaseSphere({ diameter }), ka),
          mirror.map((part) => -part),
          1e-3,
        );
      }),
    ));

  test("a very dense solid is rigid, and a very light fluid is soft", () =>
    fc.assert(
      fc.asyncProperty(solids, between(0.1, 20), async (solid, ka) => {
        expectClose(
          await back(elasticSphere({ diameter, material: { ...solid, density: 1e17 } }), ka),
          await back(rigidSphere({ diameter }), ka),
          1e-6,
        );
        expectClose(
          await back(fluidSphere({ diameter, material: { g: 1e-14, h: 0.3 } }), ka),
          await back(pressureReleaseSphere({ diameter }), ka),
          1e-6,
        );
      }),
    ));

  test("a sphere of the medium itself gives no echo, and never NaN", () =>
    fc.assert(
      fc.asyncProperty(decades(1e-10, 1e4), async (ka) => {
        expect((await echo(fluidSphere({ diameter, material: { g: 1, h: 1 } }), ka)).TS[0]).toBe(-Infinity);
      }),
    ));

  test("a fluid shell equal to its core is a fluid sphere, and one equal to the medium is the bare core", () =>
    fc.assert(
      fc.asyncProperty(fluids, between(0.01, 0.95), sizes, async (core, thickness, ka) => {
        expectClose(
          await back(shelledSphere({ diameter, thickness, shell: core, core }), ka),
          await back(fluidSphere({ diameter, material: core }), ka),
          1e-8,
        );
        const bare = fluidSphere({ diameter: diameter - 2 * thickness, material: core });
        expectClose(
          await back(shelledSphere({ diameter, thickness, shell: medium, core }), ka),
          await back(bare, ka),
          1e-8,
          1e-3,
        );
      }),
    ));

  test("a solid shell with a vanishing core is the solid sphere", () =>
    fc.assert(
      fc.asyncProperty(solids, decades(0.01, 30), decades(1e-12, 1e-5), async (shell, ka, core) => {
        const hollow = shelledSphere({ diameter, thickness: 1 - core, shell, core: "vacuum" });
        expectClose(
          await back(hollow, ka),
          await back(elasticSphere({ diameter, material: shell }), ka),
          1e-7,
          Math.min(1, ka ** 2),
        );
      }),
    ));

  test("ka at a multiple of π, where j₀ is zero, is no special case", async () => {
    for (const ka of [Math.PI, 4 * Math.PI])
      expectClose(
        await back(elasticSphere({ diameter }), ka),
        await back(elasticSphere({ diameter }), ka + 1e-10),
        1e-7,
      );
  });
});

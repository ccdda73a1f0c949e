import fc from "fast-check";
import { expect, test } from "vitest";
import { between, decades, expectClose } from "../../../tools/test/numbers.ts";
import { besselK01 } from "../src/special/bessel-k.ts";
import { exponentialIntegral, sineCosineIntegrals } from "../src/special/exponential-integral.ts";
import { faddeeva } from "../src/special/faddeeva.ts";

// The tables are from mpmath at 40 digits: the arguments, then the values.
const SINE_COSINE = [
  [1e-8, 1e-8, -17.843465079050834],
  [0.3, 0.29850404380704315, -0.6491729329711617],
  [2.0, 1.6054129768026948, 0.422980828774865],
  [3.999, 1.7583922814762951, -0.1408181719631129],
  [4.001, 1.7580138803110599, -0.14114499375741665],
  [7.0, 1.4545966142480935, 0.07669527848218452],
  [25.0, 1.5314825509999612, -0.006848597179702591],
  [180.5, 1.5716084052059274, -0.005480067985587447],
  [10000.0, 1.570891545385962, -3.0551916724485215e-5],
];
const E1 = [
  [1e-6, 0.0, 13.23829589306249, 0.0],
  [1.0, 0.0, 0.21938393439552029, 0.0],
  [4.0, 0.0, 0.0037793524098489067, 0.0],
  [4.1, 0.0, 0.0033488806360697115, 0.0],
  [22.0, 0.0, 1.2149378956204373e-11, 0.0],
  [3.0, -3.0, -0.00868857767561863, -0.005102390130415806],
  [-2.0, 1.0, -4.069980947893928, 0.25935131621032836],
];
const FADDEEVA = [
  [0.0, 0.0, 1.0, 0.0],
  [0.256, 0.0, 0.9365653298008534, 0.2765690979414398],
  [-2.0, 0.0, 0.01831563888873418, -0.3400262170660662],
  [0.51, 1e-9, 0.7709744838667821, 0.4853391861828934],
  [0.0, 3.0, 0.17900115118138996, 0.0],
  [-1.3, 0.7, 0.2548947640871537, -0.29392745522220065],
  [2.0, 6.1, 0.08289352842189021, 0.02655052955190466],
  [2.0, 6.2, 0.08181816588883273, 0.025800395350833918],
  [7.0, 0.1, 0.0011883327469052374, 0.08142997089534862],
  [-300.0, 40.0, 0.0002463749377833033, -0.0018477918604393611],
];
const BESSEL_K = [
  [1e-5, 0.0, 11.628856980944363, 0.0, 99999.99993935571, 0.0],
  [1.99, 0.0, 0.1153017675517768, 0.0, 0.14171756162240132, 0.0],
  [2.0, 0.0, 0.11389387274953344, 0.0, 0.13986588181652243, 0.0],
  [20.0, 0.0, 5.741237815336525e-10, 0.0, 5.883057969557038e-10, 0.0],
  [0.0, -0.01, 4.720958675076007, 1.570757057132163, -0.00785388345961312, 100.02610513531604],
  [0.0, -1.99, -0.7999706297182921, 0.3607509443061786, -0.9068984645256236, 0.17699954244699828],
  [0.0, -2.0, -0.8016962318836942, 0.35168681347830044, -0.9059172095959896, 0.16812615031243094],
  [0.0, -150.0, 0.10232516226565538, -0.0012159383182766353, 0.10232978378201053, -0.0008748649880752618],
  [1.0, 1.0, 0.08019772694651782, -0.3572774592853302, 0.02456830552374035, -0.4597194738011894],
  [3.0, -4.0, -0.007239051213570155, -0.026510418350267677, -0.005673420401323307, -0.028666936579007818],
];

function valuesOf(
  write: (x: number, y: number, out: Float64Array) => void,
  x: number,
  y: number,
  count = 2,
): Float64Array {
  const out = new Float64Array(count).fill(Number.NaN);
  write(x, y, out);
  return out;
}

test.each(SINE_COSINE)("Si and Ci of %d", (x, ...wanted) => {
  const out = new Float64Array(2);
  sineCosineIntegrals(x, out);
  expectClose(out, wanted, 2e-15);
  expect(out[0] / wanted[0]).toBeCloseTo(1, 14);
});

test.each(E1)("E1 at (%d, %d)", (x, y, ...wanted) => {
  expectClose(valuesOf(exponentialIntegral, x, y), wanted, x === 4 ? 3e-13 : 1e-14);
});

test("the sign of zero picks the side of E1's cut", () => {
  expectClose(valuesOf(exponentialIntegral, -4, -0), [-19.63087447005622, Math.PI], 1e-15);
  expect(valuesOf(exponentialIntegral, -4, 0)[1]).toBe(-Math.PI);
});

test.each(FADDEEVA)("w at (%d, %d)", (x, y, ...wanted) => {
  expectClose(valuesOf(faddeeva, x, y), wanted, 3e-15);
});

test("on the real axis, Re w is a Gaussian", () => {
  fc.assert(
    fc.property(between(-8, 8), (x) => expectClose([valuesOf(faddeeva, x, 0)[0]], [Math.exp(-x * x)], 1e-15, 1)),
  );
});

test.each(BESSEL_K)("K0 and K1 at (%d, %d)", (x, y, ...wanted) => {
  expectClose(valuesOf(besselK01, x, y, 4), wanted, 2e-14);
});

test("on the imaginary axis, K0 and K1 have the Wronskian of Hankel's functions", () => {
  fc.assert(
    fc.property(decades(1e-3, 1e3), (u) => {
      const [re0, im0, re1, im1] = valuesOf(besselK01, 0, -u, 4);
      expect((re0 * re1 + im0 * im1) * u).toBeCloseTo(Math.PI / 2, 12);
    }),
  );
});

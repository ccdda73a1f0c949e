import fc from "fast-check";
import { expect, test } from "vitest";
import { between, expectClose } from "../../../tools/test/numbers.ts";
import { cubicSpline, gaussLegendre, jinc, leastSquares, linearInterpolant } from "../src/index.ts";

test("a Gauss rule integrates every power below twice its order", () => {
  for (let order = 1; order <= 50; order++) {
    const { nodes, weights } = gaussLegendre(order);
    const powers = Array.from({ length: 2 * order }, (_, power) => power);
    const sums = powers.map((power) => nodes.reduce((sum, node, i) => sum + weights[i] * node ** power, 0));
    expectClose(
      sums,
      powers.map((power) => (power % 2 ? 0 : 2 / (power + 1))),
      1e-14,
    );
  }
});

test("jinc equals its integral over a half circle", () =>
  fc.assert(
    fc.property(between(-300, 300), (x) => {
      const angles = Array.from({ length: 400 }, (_, i) => (Math.PI * (i + 0.5)) / 400);
      expectClose(
        [jinc(x)],
        [angles.reduce((sum, t) => sum + Math.cos(x * Math.cos(t)) * Math.sin(t) ** 2, 0) / 200],
        1e-14,
        1,
      );
    }),
  ));

test("a spline through a cubic is that cubic; through three points, a parabola; through two, a line", () =>
  fc.assert(
    fc.property(
      fc.array(between(0.1, 1), { minLength: 2, maxLength: 9 }),
      fc.array(between(-1, 1), { minLength: 4, maxLength: 4 }),
      between(0, 1),
      (gaps, terms, share) => {
        const knots = gaps.map((_, i) => gaps.slice(0, i).reduce((a, b) => a + b, 0));
        const polynomial = (x: number): number =>
          terms.slice(0, knots.length).reduceRight((sum, term) => sum * x + term);
        const x = share * knots[knots.length - 1];
        expectClose([cubicSpline(knots, knots.map(polynomial))(x)], [polynomial(x)], 1e-11, 1);
      },
    ),
  ));

test("straight lines step at a repeated knot", () => {
  expect([0, 0.5, 1, 1.5, 2].map(linearInterpolant([0, 1, 1, 2], [0, 2, 10, 20]))).toEqual([0, 1, 10, 15, 20]);
});

test("least squares finds the foot of Rosenbrock's valley, or the best point on a bound", async () => {
  const problem = {
    residuals: ([x, y]: readonly number[]) => [10 * (y - x * x), 1 - x],
    start: [-1.2, 1],
    lower: [-2, -2],
  };
  expectClose((await leastSquares({ ...problem, upper: [2, 2] })).point, [1, 1], 1e-8);
  expectClose((await leastSquares({ ...problem, upper: [0.5, 2] })).point, [0.5, 0.25], 1e-8);
});

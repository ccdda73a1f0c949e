/** A function through given points. Beyond the ends it continues the end pieces. */
export type Interpolant = (x: number) => number;

/** The last interval [knots[i], knots[i + 1]] that starts at or before x. */
function intervalOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = knots.length - 1; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Straight lines between two or more points with rising knots. At a repeated knot it takes the later value. */
export function linearInterpolant(knots: ArrayLike<number>, values: ArrayLike<number>): Interpolant {
  return (x) => {
    const i = intervalOf(knots, x);
    if (x === knots[i + 1]) return values[i + 1];
    return values[i] + ((values[i + 1] - values[i]) * (x - knots[i])) / (knots[i + 1] - knots[i]);
  };
}

/** The spline's slope at each knot, from the intervals' widths h and slopes d (de Boor, A Practical Guide to Splines, ch. 4). */
function notAKnotSlopes(h: Float64Array, d: Float64Array): Float64Array {
  const n = h.length;
  if (n === 1) return Float64Array.of(d[0], d[0]);
  if (n === 2) {
    const curvature = (d[1] - d[0]) / (h[0] + h[1]);
    return Float64Array.of(d[0] - curvature * h[0], d[0] + curvature * h[0], d[1] + curvature * h[1]);
  }
  const [lower, diagonal, upper, slopes] = [0, 1, 2, 3].map(() => new Float64Array(n + 1));
  for (let i = 1; i < n; i++) {
    lower[i] = h[i];
    diagonal[i] = 2 * (h[i - 1] + h[i]);
    upper[i] = h[i - 1];
    slopes[i] = 3 * (h[i] * d[i - 1] + h[i - 1] * d[i]);
  }
  // At each end, the third derivative does not jump at the first inner knot.
  const end = (outer: number, inner: number): number =>
    ((3 * h[outer] + 2 * h[inner]) * h[inner] * d[outer] + h[outer] ** 2 * d[inner]) / (h[outer] + h[inner]);
  [diagonal[0], upper[0], slopes[0]] = [h[1], h[0] + h[1], end(0, 1)];
  [diagonal[n], lower[n], slopes[n]] = [h[n - 2], h[n - 1] + h[n - 2], end(n - 1, n - 2)];
  for (let i = 1; i <= n; i++) {
    const factor = lower[i] / diagonal[i - 1];
    diagonal[i] -= factor * upper[i - 1];
    slopes[i] -= factor * slopes[i - 1];
  }
  slopes[n] /= diagonal[n];
  for (let i = n - 1; i >= 0; i--) slopes[i] = (slopes[i] - upper[i] * slopes[i + 1]) / diagonal[i];
  return slopes;
}

/** The not-a-knot cubic spline through points with strictly rising knots: a line for two, a parabola for three. */
export function cubicSpline(knots: ArrayLike<number>, values: ArrayLike<number>): Interpolant {
  const h = new Float64Array(Math.max(0, knots.length - 1)).map((_, i) => knots[i + 1] - knots[i]);
  if (h.length === 0 || !h.every((width) => width > 0))
    throw new RangeError("A spline needs two or more strictly rising knots.");
  const d = h.map((width, i) => (values[i + 1] - values[i]) / width);
  const slopes = notAKnotSlopes(h, d);
  return (x) => {
    const i = intervalOf(knots, x);
    if (x === knots[i + 1]) return values[i + 1];
    const t = (x - knots[i]) / h[i];
    const [left, right] = [slopes[i] - d[i], slopes[i + 1] - d[i]];
    return values[i] + h[i] * t * (d[i] + (1 - t) * (left * (1 - t) - right * t));
  };
}

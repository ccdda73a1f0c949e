/** A quadrature rule on [−1, 1], with rising nodes. */
export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Legendre polynomial of degree n at x, and its slope. */
function legendre(n: number, x: number): { value: number; slope: number } {
  let below = 1;
  let value = x;
  for (let m = 1; m < n; m++) {
    const above = ((2 * m + 1) * x * value - m * below) / (m + 1);
    below = value;
    value = above;
  }
  return { value, slope: (n * (x * value - below)) / (x * x - 1) };
}

/** The Gauss-Legendre rule of `order` nodes, exact for polynomials of degree below 2 × order. */
export function gaussLegendre(order: number): QuadratureRule {
  if (!Number.isInteger(order) || order < 1)
    throw new RangeError(`A rule needs a whole number of nodes, not ${order}.`);
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let i = 0; i < order / 2; i++) {
    // From this guess, Newton's method has converged by the fifth step.
    let x = 2 * i + 1 === order ? 0 : Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    for (let iteration = 0; iteration < 5; iteration++) {
      const { value, slope } = legendre(order, x);
      x -= value / slope;
    }
    nodes[i] = -x;
    nodes[order - 1 - i] = x;
    weights[i] = 2 / ((1 - x * x) * legendre(order, x).slope ** 2);
    weights[order - 1 - i] = weights[i];
  }
  return { nodes, weights };
}

/**
 * 2 J₁(x)/x, which is 1 at 0, to about 1e-15 absolute. It costs O(x).
 *
 * Miller's method: J_n is found downwards from an order where it is negligible, and scaled by
 * J₀ + 2 (J₂ + J₄ + ...) = 1 (Abramowitz and Stegun 9.1.27 and 9.1.46).
 */
export function jinc(argument: number): number {
  const x = Math.abs(argument);
  if (x < 1e-4) return 1 - (x * x) / 8;
  let above = 0;
  let current = 1e-200;
  let evenSum = 0;
  for (let n = 2 * Math.ceil(x / 2 + 6 * Math.cbrt(x) + 4); n > 0; n--) {
    if (n % 2 === 0) evenSum += current;
    const below = ((2 * n) / x) * current - above;
    above = current;
    current = below;
  }
  return (2 * above) / (x * (current + 2 * evenSum));
}

// These three fix the table's layout; assembly/jinc.ts reads it.
const ROWS_PER_UNIT = 8;
const TABLE_END = 64;
const TERMS = 6;

/** Row j holds the coefficients, in powers of t, of the polynomial that is 1 at node j and 0 at the others. */
function lagrangeBasis(nodes: readonly number[]): number[][] {
  return nodes.map((node, j) =>
    nodes.reduce(
      (product, other, m) =>
        m === j ? product : product.map((term, i) => ((product[i - 1] ?? 0) - other * term) / (node - other)),
      nodes.map((_, i): number => (i === 0 ? 1 : 0)),
    ),
  );
}

let table: Float64Array | undefined;

/**
 * The table that the SIMD `jinc` of `@scatterkit/numerics/assembly` needs: [row][6]. Row r holds the coefficients of
 * a quintic in t = 8x − r, through the Chebyshev nodes of |t| ≤ ½. It errs by less than 3e-13.
 */
export function jincTable(): Float64Array {
  if (table) return table;
  const nodes = Array.from({ length: TERMS }, (_, j) => Math.cos((Math.PI * (j + 0.5)) / TERMS) / 2);
  const basis = lagrangeBasis(nodes);
  table = new Float64Array((TABLE_END * ROWS_PER_UNIT + 1) * TERMS);
  for (let row = 0; row <= TABLE_END * ROWS_PER_UNIT; row++) {
    for (let j = 0; j < TERMS; j++) {
      const value = jinc((row + nodes[j]) / ROWS_PER_UNIT);
      for (let i = 0; i < TERMS; i++) table[row * TERMS + i] += value * basis[j][i];
    }
  }
  return table;
}

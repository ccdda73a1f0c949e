export interface LeastSquaresProblem {
  /** The residuals at a point. A point where they are not finite is stepped back from. */
  residuals(point: readonly number[]): ArrayLike<number> | Promise<ArrayLike<number>>;
  readonly start: readonly number[];
  /** Finite bounds of each unknown. They also set its scale. */
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export interface LeastSquaresFit {
  readonly point: readonly number[];
  /** The Euclidean norm of the residuals there. */
  readonly norm: number;
}

const MOST_STEPS = 200;
/** As shares of each unknown's range: the step of the difference quotients, and the move below which we stop. */
const PROBE = 1e-6;
const SETTLED = 1e-10;

function normOf(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
}

/** A local minimum of the residuals' norm within bounds, by Levenberg and Marquardt's method. For a few unknowns. */
export async function leastSquares({ residuals, start, lower, upper }: LeastSquaresProblem): Promise<LeastSquaresFit> {
  // Loaded here, because importing it takes longer than most jobs do.
  const { Matrix, solve } = await import("ml-matrix");
  const range = upper.map((end, i) => end - lower[i]);
  const clamp = (point: readonly number[]): number[] =>
    point.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
  const evaluate = async (point: readonly number[]): Promise<number[]> => Array.from(await residuals(point));

  /** The residuals' slope along unknown i, per unit of its range; zero if a bound holds it, so that it stays put. */
  async function slope(point: readonly number[], misses: readonly number[], i: number): Promise<number[]> {
    const [left, right] = [-PROBE, PROBE].map((share) => clamp(point.with(i, point[i] + share * range[i])));
    const [before, after] = [await evaluate(left), await evaluate(right)];
    const row = after.map((value, j) => ((value - before[j]) * range[i]) / (right[i] - left[i]));
    const gradient = row.reduce((sum, value, j) => sum + value * misses[j], 0);
    const isHeld = gradient > 0 ? point[i] === lower[i] : point[i] === upper[i];
    return isHeld || !Number.isFinite(gradient) ? row.fill(0) : row;
  }

  let point = clamp(start);
  let misses = await evaluate(point);
  let damping = 1e-3;
  for (let steps = 0; steps < MOST_STEPS && Number.isFinite(normOf(misses)); steps++) {
    const rows: number[][] = [];
    for (const i of point.keys()) rows.push(await slope(point, misses, i));
    const slopes = new Matrix(rows);
    const normal = slopes.mmul(slopes.transpose());
    const gradient = slopes.mmul(Matrix.columnVector(misses));
    for (; ; damping *= 10) {
      const damped = Matrix.add(normal, Matrix.diag(normal.diag().map((value) => damping * value || 1)));
      const move = solve(damped, gradient).to1DArray();
      const next = clamp(point.map((value, i) => value - move[i] * range[i]));
      if (!next.some((value, i) => Math.abs(value - point[i]) > SETTLED * range[i]))
        return { point, norm: normOf(misses) };
      const nextMisses = await evaluate(next);
      if (!(normOf(nextMisses) < normOf(misses))) continue;
      [point, misses, damping] = [next, nextMisses, Math.max(damping / 10, 1e-12)];
      break;
    }
  }
  return { point, norm: normOf(misses) };
}

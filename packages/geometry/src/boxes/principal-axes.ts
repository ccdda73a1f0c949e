import type { Matrix3, Vector } from "../types.ts";
import { IDENTITY, matrix, multiply, transpose } from "../vector.ts";

const MOST_SWEEPS = 30;
/** A correlation below this is rounding. Leaving it keeps the axes of a cube along its edges. */
const NEGLIGIBLE = 1e-14;

function covariance(points: readonly Vector[]): Matrix3 {
  const mean = new Float64Array(3);
  for (const point of points) for (let i = 0; i < 3; i++) mean[i] += point[i];
  for (let i = 0; i < 3; i++) mean[i] /= points.length;
  const sums = new Float64Array(9);
  for (const point of points) {
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) sums[3 * i + j] += (point[i] - mean[i]) * (point[j] - mean[j]);
  }
  return matrix((i, j) => sums[3 * i + j]);
}

/** The eigenvectors of the points' covariance, as rows, by falling eigenvalue. Jacobi's method. */
export function principalAxes(points: readonly Vector[]): Matrix3 {
  let [spread, axes] = [covariance(points), IDENTITY];
  for (let turn = 0, idle = 0; turn < 3 * MOST_SWEEPS && idle < 3; turn++) {
    const [p, q] = [turn % 3, (turn + 1) % 3];
    idle++;
    if (Math.abs(spread[p][q]) <= NEGLIGIBLE * Math.sqrt(Math.abs(spread[p][p] * spread[q][q]))) continue;
    idle = 0;
    const angle = Math.atan((2 * spread[p][q]) / (spread[p][p] - spread[q][q])) / 2;
    const rotation = matrix((row, column) => {
      if (row === column) return row === p || row === q ? Math.cos(angle) : 1;
      return Math.sin(angle) * (Number(row === p && column === q) - Number(row === q && column === p));
    });
    spread = multiply(multiply(rotation, spread), transpose(rotation));
    axes = multiply(rotation, axes);
  }
  const [first, second, third] = [0, 1, 2].sort((a, b) => spread[b][b] - spread[a][a]);
  return [axes[first], axes[second], axes[third]];
}

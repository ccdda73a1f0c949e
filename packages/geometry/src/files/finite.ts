// Scanners write NaN where they saw nothing.
import { type ComputeOptions, warn } from "@scatterkit/kernel";
import type { PointCloud, TriangleMesh } from "../types.ts";

/** For each row, and for the end, how many finite rows come before it. Nothing if all are finite. */
function countFinite(points: Float64Array, width: number): Int32Array | undefined {
  let first = 0;
  while (first < points.length && Number.isFinite(points[first])) first++;
  if (first === points.length) return undefined;
  const before = new Int32Array(points.length / width + 1);
  for (let row = 0; row < before.length - 1; row++) {
    let kept = 1;
    for (let at = row * width; at < (row + 1) * width; at++) if (!Number.isFinite(points[at])) kept = 0;
    before[row + 1] = before[row] + kept;
  }
  return before;
}

function keepRows<Values extends Float64Array | Float32Array>(values: Values, before: Int32Array): Values {
  const rows = before.length - 1;
  const width = values.length / rows;
  const kept = values.slice(0, before[rows] * width) as Values;
  for (let row = 0; row < rows; row++) {
    if (before[row + 1] === before[row]) continue;
    for (let k = 0; k < width; k++) kept[before[row] * width + k] = values[row * width + k];
  }
  return kept;
}

function warnOfDropped(before: Int32Array, name: string, what: string, options: ComputeOptions): void {
  const rows = before.length - 1;
  warn(options, "non-finite-points", `${name}: dropped ${rows - before[rows]} of ${rows} ${what}.`);
}

/**
 * The cloud without its points that hold NaN or an infinity, with the warning `non-finite-points`, which names the
 * source `name`. Colours, normals, features and splits stay in step. Points have 3 coordinates, or `dimensions`.
 */
export function dropNonFinitePoints<Cloud extends Omit<PointCloud, "kind"> & { readonly dimensions?: number }>(
  cloud: Cloud,
  name: string,
  options: ComputeOptions = {},
): Cloud {
  const { points, colors, normals, features, rowSplits, dimensions = 3 } = cloud;
  const before = countFinite(points, dimensions);
  if (!before) return cloud;
  warnOfDropped(before, name, "points, which are not finite", options);
  return {
    ...cloud,
    points: keepRows(points, before),
    colors: colors && keepRows(colors, before),
    normals: normals && keepRows(normals, before),
    features: features && { ...features, values: keepRows(features.values, before) },
    rowSplits: rowSplits?.map((split) => before[split]),
  };
}

/** Likewise for a mesh, whose triangles go with their vertices. */
export function dropNonFiniteVertices(mesh: TriangleMesh, name: string, options: ComputeOptions): TriangleMesh {
  const { vertices, triangles, colors, normals } = mesh;
  const before = countFinite(vertices, 3);
  if (!before) return mesh;
  warnOfDropped(before, name, "vertices, which are not finite, and their triangles", options);
  const isKept = (corner: number): boolean => before[triangles[corner] + 1] > before[triangles[corner]];
  const isWhole = (first: number): boolean => isKept(first) && isKept(first + 1) && isKept(first + 2);
  return {
    kind: "triangle-mesh",
    vertices: keepRows(vertices, before),
    triangles: triangles.filter((_, corner) => isWhole(corner - (corner % 3))).map((vertex) => before[vertex]),
    colors: colors && keepRows(colors, before),
    normals: normals && keepRows(normals, before),
  };
}

export const METRICS = ["L2", "L1", "Linf"] as const;

export type Metric = (typeof METRICS)[number];

/** The points to search among. A `PointCloud` fits. */
export interface SearchCloud {
  /** [point][xyz] */
  readonly points: Float64Array;
  /** Cuts the points into batch items, which never see each other. */
  readonly rowSplits?: ArrayLike<number>;
}

export interface SearchParams {
  /** [query][xyz]. By default the points themselves. */
  readonly queries?: Float64Array;
  /** Cuts the queries into as many batch items as the points have. */
  readonly queriesRowSplits?: ArrayLike<number>;
  /** `L2` by default. */
  readonly metric?: Metric;
  /** Leaves out every point whose coordinates equal the query's. */
  readonly ignoreQueryPoint?: boolean;
  /** If false, `neighborsDistance` is left empty, which saves two thirds of the memory. */
  readonly distances?: boolean;
}

export interface FixedRadiusParams extends SearchParams {
  /** A point at exactly this distance is a neighbour. */
  readonly radius: number;
}

export interface RadiusParams extends SearchParams {
  /** [query] */
  readonly radii: ArrayLike<number>;
  /** Gives d / r, or d² / r² for L2. */
  readonly normalizeDistances?: boolean;
}

export interface KnnParams extends SearchParams {
  readonly k: number;
}

/** Query i has the pairs from `neighborsRowSplits[i]` up to `neighborsRowSplits[i + 1]`. */
export interface Neighbors {
  /** [pair] Ascending within a row; for the k nearest, by distance and then by index. */
  readonly neighborsIndex: Int32Array;
  readonly neighborsRowSplits: Int32Array;
  /** [pair] Squared for L2. */
  readonly neighborsDistance: Float64Array;
}

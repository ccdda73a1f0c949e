import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  fixedRadiusSearch,
  knnSearch,
  type Metric,
  NeighborIndex,
  type Neighbors,
  radiusSearch,
} from "../src/index.ts";
import { compareAll } from "./search-twin.ts";

const METRICS: Metric[] = ["L2", "L1", "Linf"];

function randomNumbers(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** A coordinate of each kind of cloud. All have neighbours within a radius of about 0.3. */
const SHAPES: Record<string, (random: () => number, axis: number, point: number) => number> = {
  uniform: (random) => random(),
  lattice: (random) => Math.floor(6 * random()) / 10,
  flat: (random, axis) => (axis === 1 ? 0.5 : random()),
  line: (_, axis, point) => (axis === 2 ? point / 100 : 0),
  heaps: (random, _, point) => (point % 4 === 0 ? random() : (point % 2) / 4),
  skewed: (random) => random() ** 12,
  outliers: (random, _, point) => (point % 37 === 0 ? 1e30 * (random() - 0.5) : random()),
  distant: (random) => 1e15 + random(),
  subnormal: (random) => Math.floor(3 * random()) * 1e-200,
};

function pointsOf(shape: string, count: number, seed = 1): Float64Array {
  const random = randomNumbers(seed);
  return Float64Array.from({ length: 3 * count }, (_, i) => SHAPES[shape](random, i % 3, Math.floor(i / 3)));
}

function splitsOf(sizes: number[]): number[] {
  const splits = [0];
  for (const size of sizes) splits.push(splits[splits.length - 1] + size);
  return splits;
}

/** Bit for bit. Vitest's own comparison is slow on long arrays. */
function expectSame(actual: Neighbors, wanted: Neighbors): void {
  for (const key of ["neighborsRowSplits", "neighborsIndex", "neighborsDistance"] as const) {
    expect(actual[key].length, key).toBe(wanted[key].length);
    expect(
      actual[key].findIndex((value, i) => value !== wanted[key][i]),
      key,
    ).toBe(-1);
  }
}

const size = fc.oneof(fc.nat(3), fc.nat(250));
const searches = fc
  .record({
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    queryShape: fc.constantFrom("none", "same", "uniform", "outliers"),
    items: fc.array(fc.tuple(size, size), { minLength: 1, maxLength: 3 }),
    metric: fc.constantFrom(...METRICS),
    ignoreQueryPoint: fc.boolean(),
    seed: fc.nat(),
  })
  .map(({ shape, queryShape, items, seed, ...rest }) => {
    const [rowSplits, queriesRowSplits] = [0, 1].map((side) => splitsOf(items.map((item) => item[side])));
    const cloud = { points: pointsOf(shape, rowSplits[items.length], seed), rowSplits };
    if (queryShape === "none") return { cloud, params: rest, queryCount: rowSplits[items.length] };
    const queryCount = queriesRowSplits[items.length];
    const queries = pointsOf(queryShape === "same" ? shape : queryShape, queryCount, seed + 1);
    return { cloud, params: { ...rest, queries, queriesRowSplits }, queryCount };
  });

describe("the searches equal a comparison of all pairs", () => {
  it("within one radius", async () => {
    const radii = fc.constantFrom(1e-9, 0.1, 0.25, 0.3, 2);
    await fc.assert(
      fc.asyncProperty(searches, radii, async ({ cloud, params }, radius) => {
        expectSame(await fixedRadiusSearch(cloud, { ...params, radius }), compareAll(cloud, { ...params, radius }));
      }),
    );
  });

  it("within each query's radius", async () => {
    await fc.assert(
      fc.asyncProperty(searches, fc.boolean(), async ({ cloud, params, queryCount }, normalizeDistances) => {
        const radii = Array.from({ length: queryCount }, (_, i) => (i % 50 === 7 ? 1e40 : (1 + (i % 4)) / 10));
        const all = { ...params, radii, normalizeDistances };
        expectSame(await radiusSearch(cloud, all), compareAll(cloud, all));
      }),
    );
  });

  it("for the k nearest", async () => {
    await fc.assert(
      fc.asyncProperty(searches, fc.constantFrom(1, 2, 7, 16, 33, 100, 1e12), async ({ cloud, params }, k) => {
        expectSame(await knnSearch(cloud, { ...params, k }), compareAll(cloud, { ...params, k }));
      }),
    );
  });

  it.each(["uniform", "heaps", "skewed", "lattice"])("with rows of thousands in a %s cloud", async (shape) => {
    const cloud = { points: pointsOf(shape, 10_000) };
    for (const [i, metric] of METRICS.entries()) {
      const params = { queries: cloud.points.slice(0, 3 * 12), metric, ignoreQueryPoint: i !== 1 };
      expectSame(
        await fixedRadiusSearch(cloud, { ...params, radius: 0.8 }),
        compareAll(cloud, { ...params, radius: 0.8 }),
      );
      for (const k of [3, 4500])
        expectSame(await knnSearch(cloud, { ...params, k }), compareAll(cloud, { ...params, k }));
    }
  });
});

describe("conventions", () => {
  const cloud = { points: Float64Array.of(3, 4, 0, 0, 0, 0, 0, -5, 0, 0, 0, 0, 3, 4, 1e-7) };
  const queries = new Float64Array(3);

  it("keeps a point at exactly the radius, and squares L2", async () => {
    const found = await fixedRadiusSearch(cloud, { queries, radius: 5 });
    expect([...found.neighborsIndex]).toEqual([0, 1, 2, 3]);
    expect([...found.neighborsDistance]).toEqual([25, 0, 25, 0]);
  });

  it("leaves out the query's copies before choosing the nearest, and gives a tie to the lowest index", async () => {
    const found = await knnSearch(cloud, { queries, k: 1, ignoreQueryPoint: true, distances: false });
    expect([...found.neighborsIndex]).toEqual([0]);
    expect(found.neighborsDistance).toHaveLength(0);
  });

  it("finds each pair of a cloud from both ends", async () => {
    const found = await fixedRadiusSearch({ points: pointsOf("lattice", 300) }, { radius: 0.2 });
    const row = (i: number): Int32Array =>
      found.neighborsIndex.subarray(found.neighborsRowSplits[i], found.neighborsRowSplits[i + 1]);
    for (let i = 0; i < 300; i++) expect(row(i).every((j) => row(j).includes(i))).toBe(true);
  });

  it("passes over a large heap of copies", async () => {
    const heap = { points: new Float64Array(3 * 100_000).fill(2, 3) };
    const others = await fixedRadiusSearch(heap, { radius: 9, ignoreQueryPoint: true });
    expect(others.neighborsIndex).toHaveLength(2 * 99_999);
    expect([...(await knnSearch(heap, { k: 2 })).neighborsIndex.subarray(-2)]).toEqual([1, 2]);
  });
});

describe("an index", () => {
  const cloud = { points: pointsOf("uniform", 900), rowSplits: [0, 400, 900] };

  it("serves searches of every kind at once, from its own copy of the points", async () => {
    const points = cloud.points.slice();
    const index = await NeighborIndex.build({ ...cloud, points });
    points.fill(0);
    const own = { queries: pointsOf("flat", 3), queriesRowSplits: [0, 1, 3], radii: [0.2, 0.5, 0.3] };
    const found = await Promise.all([
      index.knnSearch({ k: 5, metric: "L1" }),
      index.radiusSearch(own),
      fixedRadiusSearch({ points: pointsOf("flat", 2000) }, { radius: 0.01 }),
      index.fixedRadiusSearch({ radius: 0.1 }),
    ]);
    expectSame(found[0], compareAll(cloud, { k: 5, metric: "L1" }));
    expectSame(found[1], compareAll(cloud, own));
    expectSame(found[3], compareAll(cloud, { radius: 0.1 }));
  });

  it("outlives a search that was cancelled", async () => {
    const index = await NeighborIndex.build(cloud);
    await expect(index.knnSearch({ k: 5 }, { signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
    expectSame(await index.knnSearch({ k: 5 }), compareAll(cloud, { k: 5 }));
  });

  it("gives in parts on one thread what a function gives whole on three, and later searches change neither", async () => {
    const large = { points: pointsOf("uniform", 30_000) };
    const index = await NeighborIndex.build(large, { threads: 1 });
    const within = await fixedRadiusSearch(large, { radius: 0.08 }, { threads: 3 });
    const nearest = await knnSearch(large, { k: 50 }, { threads: 3 });
    expect(within.neighborsIndex.length).toBeGreaterThan(1.5e6);
    expectSame(await index.fixedRadiusSearch({ radius: 0.08 }, { threads: 1 }), within);
    expectSame(await index.knnSearch({ k: 50 }, { threads: 1 }), nearest);
  });
});

describe("refusals", () => {
  const cloud = { points: pointsOf("uniform", 4) };
  const many = { points: pointsOf("uniform", 50_000) };

  it.each<[RegExp, () => Promise<Neighbors>]>([
    [/^radius: must be positive/, () => fixedRadiusSearch(cloud, { radius: 0 })],
    [/^radius: must lie between/, () => fixedRadiusSearch(cloud, { radius: 1e200 })],
    [/^radius: gives over .* pairs/, () => fixedRadiusSearch(many, { radius: 2 })],
    [/^radii: must have one entry for each of the 4/, () => radiusSearch(cloud, { radii: [1] })],
    [/^radii: .* entry 2 is NaN/, () => radiusSearch(cloud, { radii: [1, 1, Number.NaN, 1] })],
    [/^k: must be a positive whole number/, () => knnSearch(cloud, { k: 1.5 })],
    [/^k: gives over .* pairs/, () => knnSearch(many, { k: 50_000 })],
    [/^metric: /, () => knnSearch(cloud, { k: 1, metric: "L3" as Metric })],
    [/^points: must be a flat array/, () => knnSearch({ points: new Float64Array(4) }, { k: 1 })],
    [/^points: must lie within/, () => knnSearch({ points: Float64Array.of(0, 0, 1e200) }, { k: 1 })],
    [/^queries: holds NaN in row 0/, () => knnSearch(cloud, { k: 1, queries: Float64Array.of(0, Number.NaN, 0) })],
    [/^rowSplits: /, () => knnSearch({ ...cloud, rowSplits: [0, 5] }, { k: 1 })],
    [
      /^queriesRowSplits: must have 3 entries/,
      () => knnSearch({ ...cloud, rowSplits: [0, 1, 4] }, { k: 1, queries: new Float64Array(3) }),
    ],
  ])("%s", async (message, search) => {
    await expect(search()).rejects.toThrow(message);
  });
});

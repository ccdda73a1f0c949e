// One call on points at random in a cube, one to each unit of volume: node scaling.mjs WORK POINTS
import { geometry, geometryMl, numerics } from "../../../packages/scatterkit/dist/index.node.js";

const options = { threads: 1 };
const WORK = {
  "cloud to grid": (cloud) => geometry.VoxelGrid.fromPointCloud(cloud, { voxelSize: 1 }, options),
  "radius search": (cloud) => geometryMl.fixedRadiusSearch(cloud, { radius: 1 }, options),
  "4 nearest": (cloud) => geometryMl.knnSearch(cloud, { k: 4 }, options),
};

function cloudOf(count) {
  const [random, side] = [numerics.seededRandom(1), Math.cbrt(count)];
  const points = new Float64Array(3 * count);
  for (let at = 0; at < points.length; at++) points[at] = side * random();
  return { points };
}

const [name, count] = process.argv.slice(2);
await WORK[name](cloudOf(1e5));
const cloud = cloudOf(Number(count));
const before = process.memoryUsage.rss();
const start = performance.now();
await WORK[name](cloud);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, megabytes: (1024 * process.resourceUsage().maxRSS - before) / 2 ** 20 }));

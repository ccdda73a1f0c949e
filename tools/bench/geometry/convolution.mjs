// Convolutions on the scan, with 32 channels and 32 filters in single precision.
import { geometryMl } from "../../../packages/scatterkit/dist/index.node.js";

const { continuousPairs, convolve, fixedRadiusSearch, sparsePairs } = geometryMl;

const WIDTH = 32;

/** Evenly spread from -0.5 to 0.5, and the same as the peer's. */
function scattered(length) {
  return new Float32Array(length).map((_, i) => ((i * 0.6180339887498949) % 1) - 0.5);
}

function operands(sites, kernelSize) {
  const shape = [...kernelSize, WIDTH, WIDTH];
  return {
    features: { channels: WIDTH, values: scattered(sites * WIDTH) },
    kernel: { shape, values: scattered(shape.reduce((size, length) => size * length)) },
  };
}

/** The centres of the occupied cells, by z, then y, then x. */
function cellCenters(points, voxelSize) {
  const cells = new Map();
  for (let at = 0; at < points.length; at += 3) {
    const cell = [0, 1, 2].map((axis) => Math.floor(points[at + axis] / voxelSize + 1e-9));
    cells.set(String(cell), cell);
  }
  const sorted = [...cells.values()].sort((a, b) => a[2] - b[2] || a[1] - b[1] || a[0] - b[0]);
  return Float64Array.from(sorted.flat(), (index) => (index + 0.5) * voxelSize);
}

export const WORKLOADS = [
  {
    id: "continuous-conv",
    target: 1.2,
    published: 1.74,
    async prepare({ scan }) {
      const cloud = { points: scan.points };
      const kernelSize = [4, 4, 4];
      const neighbors = await fixedRadiusSearch(cloud, { radius: 0.02, distances: false });
      const { features, kernel } = operands(cloud.points.length / 3, kernelSize);
      const params = { kernelSize, extents: 0.04, coordinateMapping: "ball-to-cube-volume-preserving", neighbors };
      return async (options) => {
        const pairs = await continuousPairs(cloud, cloud, params, options);
        await convolve(pairs, features, kernel, {}, options);
        return pairs.neighborsIndex.length;
      };
    },
  },
  {
    id: "sparse-conv-transpose",
    target: 2,
    // The search, and then the convolution. The peer below is timed without its search.
    published: 0.147 + 0.187,
    peer: { name: "torch gather, multiply and scatter", script: "torch-sparse-conv", args: [] },
    async prepare({ scan }) {
      const params = { voxelSize: 0.01, kernelSize: [3, 3, 3], transposed: true };
      const sites = { points: cellCenters(scan.points, params.voxelSize) };
      const { features, kernel } = operands(sites.points.length / 3, params.kernelSize);
      return async (options) => {
        const pairs = await sparsePairs(sites, sites, params, options);
        await convolve(pairs, features, kernel, {}, options);
        return pairs.neighborsIndex.length;
      };
    },
  },
];

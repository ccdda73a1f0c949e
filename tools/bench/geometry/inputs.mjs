import { readFileSync } from "node:fs";
import { join } from "node:path";
import { geometry } from "../../../packages/scatterkit/dist/index.node.js";

/** A wavy sheet with about as many points, and as dense, as the scan. */
function generatedScan() {
  const side = 337;
  const points = new Float64Array(3 * side * side);
  for (let i = 0; i < side * side; i++) {
    const [x, y] = [0.0064 * (i % side), 0.0064 * Math.floor(i / side)];
    points.set([x, y, 0.1 * Math.sin(5 * x) * Math.cos(4 * y)], 3 * i);
  }
  return { kind: "point-cloud", points, colors: points.map((value) => Math.abs(value) % 1) };
}

/** Open3D's sample data from the folder OPEN3D_DATA, or else a stand-in. */
export function readInputs() {
  const samples = process.env.OPEN3D_DATA;
  if (!samples) return { scan: generatedScan() };
  return { samples, scan: geometry.decodeGeometry(readFileSync(join(samples, "fragment.pcd")), "fragment.pcd") };
}

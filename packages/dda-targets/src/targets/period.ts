import { formatQuantity, InputError } from "@scatterkit/kernel";
import { Cells } from "./cells.ts";
import type { Lattice } from "./types.ts";

/** Two dipoles may not be closer than this, in units of d. */
const NEAREST = 0.999;

/** The whole steps along y and z that lead from a site to within NEAREST of one of its replicas. Of ± a step, one. */
function* closeSteps({ extent: [, ny, nz], period: [py, pz] }: Lattice): Generator<readonly [number, number]> {
  const [mostM, mostN] = [py && Math.floor(ny / py), pz && Math.floor(nz / pz)];
  for (let m = 0; m <= mostM; m++) {
    for (let n = m === 0 ? 1 : -mostN; n <= mostN; n++) {
      const [y, z] = [m * py, n * pz];
      for (let dy = Math.floor(y); dy <= Math.ceil(y); dy++) {
        for (let dz = Math.floor(z); dz <= Math.ceil(z); dz++) {
          if (dy < ny && Math.abs(dz) < nz && Math.hypot(dy - y, dz - z) < NEAREST) yield [dy, dz];
        }
      }
    }
  }
}

function overlaps(lattice: Lattice): boolean {
  const { sites, extent, period } = lattice;
  if (period.some((length) => length > 0 && length < NEAREST)) return true;
  // A period under the extent is not enough to refuse: slanted or toothed cells may interlock.
  let cells: Cells | undefined;
  for (const [dy, dz] of closeSteps(lattice)) {
    if (!cells) {
      cells = new Cells(extent, sites.length / 3);
      for (let at = 0; at < sites.length; at += 3)
        cells.values[cells.indexOf(sites[at], sites[at + 1], sites[at + 2])] = 1;
    }
    for (let at = 0; at < sites.length; at += 3) {
      const y = sites[at + 1] + dy;
      const z = sites[at + 2] + dz;
      if (y < extent[1] && z >= 0 && z < extent[2] && cells.values[cells.indexOf(sites[at], y, z)]) return true;
    }
  }
  return false;
}

/** Refuses a period that makes the target run into its replicas. */
export function checkPeriod(lattice: Lattice): void {
  if (!overlaps(lattice)) return;
  const { extent, period, spacing } = lattice;
  const pair = (cells: readonly number[]): string => cells.map((n) => formatQuantity(n * spacing, "m")).join(" and ");
  throw new InputError(
    `with a period of ${pair(period)} along y and z, the target overlaps its replicas. Its dipoles span ` +
      `${pair(extent.slice(1))}: make the period that long, or 0 for no repetition.`,
    "scatterer.period",
  );
}

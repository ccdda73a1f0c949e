// The modal series of a sphere, for two values of ka at a time.
import { splat, times } from "@scatterkit/numerics/assembly";
import { largerLane, orderBeyond, storeRatios } from "./bessel";
import { sumAngles, sumModes } from "./far-field";
import {
  boundary,
  coreRatio,
  innerShare,
  longitudinalRatio,
  pairCount,
  pairsPerTask,
  scratch,
  scratchStride,
  sizes,
  transverseRatio,
} from "./inputs";
import { D_LONGITUDINAL, D_TRANSVERSE, INNER, LONGITUDINAL, TRANSVERSE } from "./modes";
import { fluidShell, solidShell } from "./shell";
import { storeShellWave } from "./shell-waves";
import { fluidSphere, idealSurface, solidSphere } from "./uniform";

export * from "./inputs";

// The values of `boundary`, as in src/series/boundary.ts.
const RIGID = 0;
const PRESSURE_RELEASE = 1;
const FLUID = 2;
const SOLID = 3;
const FLUID_SHELL = 4;

function storeBoundaries(modes: usize, last: i32, orders: v128, x: v128): void {
  const xl = times(x, splat(longitudinalRatio));
  const xt = times(x, splat(transverseRatio));
  storeRatios(modes, last, orders, x, xl, xt);
  if (boundary === RIGID) idealSurface(modes, last, 0, 1);
  else if (boundary === PRESSURE_RELEASE) idealSurface(modes, last, 1, 0);
  else if (boundary === FLUID) fluidSphere(modes, last);
  else if (boundary === SOLID) solidSphere(modes, last, xt);
  else {
    const share = splat(innerShare);
    storeRatios(
      modes + INNER,
      last,
      orders,
      times(times(x, splat(coreRatio)), share),
      times(xl, share),
      times(xt, share),
    );
    storeShellWave(modes, last, xl, D_LONGITUDINAL, LONGITUDINAL);
    if (boundary === FLUID_SHELL) fluidShell(modes, last);
    else {
      storeShellWave(modes, last, xt, D_TRANSVERSE, TRANSVERSE);
      solidShell(modes, last, xt);
    }
  }
}

export function series(task: i32, thread: i32): void {
  const modes = scratch + usize(thread) * scratchStride;
  for (let pair = task * pairsPerTask; pair < min(pairCount, (task + 1) * pairsPerTask); pair++) {
    const x = v128.load(sizes + usize(pair) * 16);
    // Fixed beforehand: stopping at the first small term would miss resonances above it.
    const orders = orderBeyond(x, 4);
    const last = largerLane(orders);
    storeBoundaries(modes, last, orders, x);
    sumModes(modes, last, orders, x, pair);
    sumAngles(modes, last, pair, 0);
    sumAngles(modes, last, pair, 1);
  }
}

export { theoreticalSa } from "./calibration/area-backscatter.ts";
export { type BandAverage, type BandAverageParams, bandAverage } from "./calibration/average.ts";
export { fitSphere, type Spectrum, type SphereFit, type SphereFitParams } from "./calibration/fit.ts";
export { findNulls, type NullsParams, type SphereNull } from "./calibration/nulls.ts";
export { type RankedSphere, rankSpheres } from "./calibration/ranking.ts";
export { readSpectrum } from "./files/spectrum.ts";
export { plugin } from "./plugin.ts";
export {
  elasticSphereKind,
  fluidSphereKind,
  pressureReleaseSphereKind,
  rigidSphereKind,
  type SphereSweep,
  shelledSphereKind,
} from "./scatterers/kinds.ts";
export { type Fluid, type Solid, SPHERE_MATERIALS } from "./scatterers/materials.ts";
export {
  type ElasticSphere,
  elasticSphere,
  type FluidSphere,
  fluidSphere,
  type IdealSphere,
  pressureReleaseSphere,
  rigidSphere,
  type ShelledSphere,
  type Sphere,
  shelledSphere,
} from "./scatterers/spheres.ts";
export { STANDARD_SPHERES, standardSphere } from "./scatterers/standard.ts";
export { type SphereEcho, type SphereEchoParams, sphereEcho } from "./series/echo.ts";
export { type Medium, type MediumInput, waterAbsorption, waterProperties } from "./water/medium.ts";

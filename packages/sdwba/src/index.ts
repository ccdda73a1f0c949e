export { bodyToCsv } from "./files/csv.ts";
export { readLengthDistribution } from "./files/lengths.ts";
export { type SdwbaEcho, type SdwbaParams, sdwbaEcho } from "./integral/echo.ts";
export { plugin } from "./plugin.ts";
export { bodyVolume, type DeformedCylinder } from "./shapes/body.ts";
export { deformedCylinder, deformedCylinderKind, readDeformedCylinder } from "./shapes/create.ts";
export { interpolateBody, rescaleBody, resizeBody, rotateBody, translateBody } from "./shapes/transforms.ts";
export { type Differences, differenceWindows } from "./survey/differences.ts";
export { averageOverLength, type LengthAverage, type LengthDistribution } from "./survey/lengths.ts";

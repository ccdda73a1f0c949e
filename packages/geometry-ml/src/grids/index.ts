export { carveDepth, carveSilhouette, type DepthView, type SilhouetteView } from "./carve.ts";

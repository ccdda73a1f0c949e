export { meshArea } from "./area.ts";
export { checkMesh } from "./check.ts";
export { openEdgeCount } from "./edges.ts";
export { meshVolume } from "./volume.ts";

export { meshArea } from "./area.ts";
export { checkMesh } from "./check.ts";
export { openEdgeCount } from "./edges.ts";
export { type MeshInput, meshKeys, readMesh } from "./keys.ts";
export { meshVolume } from "./volume.ts";

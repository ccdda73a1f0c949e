import { denseGridKind } from "./dense-grid.ts";
import { pointCloudKind } from "./point-cloud.ts";
import { triangleMeshKind } from "./triangle-mesh.ts";
import { voxelGridKind } from "./voxel-grid.ts";

export const gridKinds = [voxelGridKind, denseGridKind] as const;
export const geometryKinds = [pointCloudKind, triangleMeshKind, ...gridKinds] as const;

import { pointCloudKind } from "./point-cloud.ts";
import { triangleMeshKind } from "./triangle-mesh.ts";

export const geometryKinds = [pointCloudKind, triangleMeshKind] as const;

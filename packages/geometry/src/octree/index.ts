export { Octree, type OctreeNode } from "./octree.ts";

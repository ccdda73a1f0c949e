import { array } from "@scatterkit/formats";
import { VoxelGrid } from "@scatterkit/geometry";
import { defineKind, quantity } from "@scatterkit/kernel";
import { position } from "../grids/keys.ts";
import { readDoubles, readIntegers } from "./arrays.ts";

export const voxelGridKind = defineKind({
  id: "voxel-grid",
  summary: "Cubes on a lattice.",
  schema: {
    indices: array().describe("(voxel, xyz) whole numbers, in any order."),
    voxelSize: quantity("length", { positive: true }).describe("The side of a voxel."),
    origin: position().optional().describe("The lowest corner of voxel (0, 0, 0); by default [0, 0, 0]."),
    colors: array().optional().describe("(voxel, rgb), from 0 to 1."),
  },
  async build(keys, { files }): Promise<VoxelGrid> {
    const indices = await readIntegers("indices", keys.indices, files, ["voxels", 3]);
    const colors = keys.colors && (await readDoubles("colors", keys.colors, files, [indices.length / 3, 3]));
    return new VoxelGrid({ origin: keys.origin, voxelSize: keys.voxelSize, indices, colors });
  },
});

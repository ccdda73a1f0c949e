import { type ArrayInput, array, refusal } from "@scatterkit/formats";
import {
  decodeGeometry,
  rotationFromKeys,
  rotationKey,
  toMeters,
  VoxelGrid,
  type VoxelGridInput,
} from "@scatterkit/geometry";
import { type Context, defineKind, filePath, InputError, type Parsed, quantity, within, z } from "@scatterkit/kernel";
import { position } from "../grids/keys.ts";
import { readDoubles, readFinite, readIntegers } from "./arrays.ts";
import { checkColors } from "./point-cloud.ts";

const schema = {
  file: filePath().optional().describe("A voxel PLY file, as Open3D writes; or give indices or occupancy."),
  unit: z.string().optional().describe("The unit of the file's origin and voxel size; by default m."),
  indices: array().optional().describe("(voxel, xyz) whole numbers, in any order."),
  occupancy: array().optional().describe("In place of indices: a (z, y, x) array that is not 0 at the voxels."),
  voxelSize: quantity("length", { positive: true }).optional().describe("The side of a voxel."),
  origin: position().optional().describe("The lowest corner of voxel (0, 0, 0); by default [0, 0, 0]."),
  rotation: rotationKey().optional().describe("Turns the lattice about the origin."),
  colors: array().optional().describe("(voxel, rgb), from 0 to 1."),
};

type Keys = Parsed<typeof schema>;

async function readFile(file: string, { unit = "m", ...keys }: Keys, context: Context): Promise<VoxelGrid> {
  const [other] = Object.entries(keys).find(([key, value]) => key !== "file" && value !== undefined) ?? [];
  if (other) throw new InputError("cannot be given beside a file. Remove it, or change the grid with steps.", other);
  // A wrong unit is no fault of the file.
  toMeters(new Float64Array(0), unit);
  return within("file", async () => {
    const geometry = decodeGeometry(await context.files.read(file), file, { ...context, unit });
    if (geometry.kind === "voxel-grid") return new VoxelGrid(geometry);
    throw refusal(file, `the file holds no voxels. Use the kind ${geometry.kind}.`);
  });
}

async function readOccupancy(input: ArrayInput, { files }: Context): Promise<VoxelGrid> {
  const { shape, values } = await readFinite("occupancy", input, files, ["z", "y", "x"]);
  return VoxelGrid.fromOccupancy({ values, counts: [shape[2], shape[1], shape[0]] });
}

async function readVoxels({ indices, occupancy }: Keys, context: Context): Promise<Int32Array> {
  if (indices && occupancy) throw new InputError("cannot be given beside indices. Remove one of them.", "occupancy");
  if (indices) return readIntegers("indices", indices, context.files, ["voxels", 3]);
  if (occupancy) return (await readOccupancy(occupancy, context)).indices;
  throw new InputError("is missing. Give a file, indices or occupancy.", "indices");
}

function latticeOf({ unit = "m", voxelSize, origin, rotation }: Keys): VoxelGridInput {
  if (unit !== "m") throw new InputError("is for a file. Write the unit in voxelSize and origin: 2 mm.", "unit");
  if (voxelSize === undefined) throw new InputError("is missing; this key is required without a file.", "voxelSize");
  return { voxelSize, origin, rotation: rotation && within("rotation", () => rotationFromKeys(rotation)) };
}

export const voxelGridKind = defineKind({
  id: "voxel-grid",
  summary: "Cubes on a lattice.",
  schema,
  async build(keys, context): Promise<VoxelGrid> {
    if (keys.file) return readFile(keys.file, keys, context);
    const indices = await readVoxels(keys, context);
    const colors = keys.colors && (await readDoubles("colors", keys.colors, context.files, [indices.length / 3, 3]));
    if (colors) checkColors(colors);
    return new VoxelGrid({ ...latticeOf(keys), indices, colors });
  },
});

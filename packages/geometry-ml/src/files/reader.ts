import { decodeGeometry, GEOMETRY_FORMATS, type Geometry } from "@scatterkit/geometry";
import type { Files, Reader } from "@scatterkit/kernel";

/** Only PLY and OBJ can hold more than one kind. */
async function kindOf(name: string, files: Files): Promise<Geometry["kind"]> {
  if (!/\.(ply|obj)$/i.test(name)) return /\.stl$/i.test(name) ? "triangle-mesh" : "point-cloud";
  return decodeGeometry(await files.read(name), name, { keepNonFinite: true }).kind;
}

export const geometryReader: Reader = {
  id: "geometry",
  summary: "A cloud or a mesh, as a job of geometry-info; voxels, as one of voxel-grid.",
  endings: GEOMETRY_FORMATS.map((format) => `.${format}`),
  async read(name, files) {
    const kind = await kindOf(name, files);
    return { model: kind === "voxel-grid" ? kind : "geometry-info", scatterer: { kind, file: name }, params: {} };
  },
};

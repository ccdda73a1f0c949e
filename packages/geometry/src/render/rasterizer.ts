// A scene in the memory of the rendering kernels, drawn from one camera after another.
import { type ComputeOptions, InputError, step } from "@scatterkit/kernel";
import { type Arena, WasmProgram } from "@scatterkit/numerics";
import type { ImageSize, OrthographicCamera } from "../cameras/camera.ts";
import { longestSide, type SceneBox } from "../cameras/scene-box.ts";
import { kernelsBase64 } from "../generated/render-kernels.ts";
import type { Camera } from "../types.ts";
import { lensOf } from "./lens.ts";
import type { RenderOptions } from "./options.ts";
import type { Paint } from "./paint.ts";
import type { Scene } from "./scene.ts";
import { STYLE_FLOATS, styleOf } from "./style.ts";

/** A multiple of the group of assembly/render/project.ts. */
const ITEMS_PER_TASK = 16384;
const GROUP = 32;
/** A band's depths and shapes, 16 bytes a pixel, stay in a core's own cache. */
const BAND_PIXELS = 2 ** 15;
/** Finished bands are copied out this many at a time for each thread, so the kernels' memory never holds a frame. */
const BANDS_PER_THREAD = 8;
const MOST_BYTES = 3.5 * 2 ** 30;

export const program = new WasmProgram(kernelsBase64);

/** What is seen of a scene. */
export interface Visibility {
  readonly pointSize: number;
  readonly showsBackFaces: boolean;
}

/** What its colours need. */
export interface Shading {
  readonly paint: Paint;
  readonly box: SceneBox;
  readonly options: RenderOptions;
}

/** The kernels read each triple as a vector of four, so one more float follows. */
function storeTriples(arena: Arena, values: ArrayLike<number> | undefined): number {
  if (!values) return 0;
  const stored = arena.floats(values.length + 1);
  stored.set(values);
  return stored.byteOffset;
}

function shadingInputs(arena: Arena, { paint, box, options }: Shading): Record<string, number> {
  return {
    colors: storeTriples(arena, paint.colors),
    colorsAreOfFaces: Number(paint.colorsAreOfFaces),
    normals: storeTriples(arena, paint.normals),
    showsNormals: Number(paint.showsNormals),
    isLit: Number(options.light_on),
    wireWidth: options.mesh_show_wireframe ? options.line_width : 0,
    lightScale: 1 / longestSide(box),
  };
}

export class Rasterizer {
  readonly #arena: Arena;
  readonly #shading: Shading | undefined;
  readonly #inputs: Readonly<Record<string, number>>;
  readonly #extrinsic: Float64Array;
  readonly #style: Float32Array;
  readonly #depths: Float64Array;
  readonly #pixels: Float32Array;
  readonly #hits: Int32Array;

  /** All cameras must be `width` wide. Without `shading`, only depth is drawn. */
  constructor(arena: Arena, scene: Scene, { width }: ImageSize, visibility: Visibility, shading?: Shading) {
    const vertexCount = scene.vertices.length / 3;
    const shapeCount = scene.triangles ? scene.triangles.length / 3 : vertexCount;
    if ((shading ? 80 : 56) * vertexCount + (scene.triangles ? 33 : 9) * shapeCount > MOST_BYTES) {
      throw new InputError(`${shapeCount} points or triangles are too many to render in 4 GiB. Thin them out first.`);
    }
    const bandRows = Math.ceil(BAND_PIXELS / width);
    this.#arena = arena;
    this.#shading = shading;
    this.#extrinsic = arena.doubles(16);
    this.#style = arena.floats(STYLE_FLOATS);
    this.#hits = arena.integers(BANDS_PER_THREAD * Math.min(arena.threads, 16));
    this.#depths = arena.doubles(this.#hits.length * bandRows * width);
    this.#pixels = arena.floats(shading ? 3 * this.#depths.length : 0);
    this.#inputs = {
      vertices: arena.doubles(scene.vertices).byteOffset,
      vertexCount,
      triangles: scene.triangles ? arena.integers(scene.triangles).byteOffset : 0,
      shapeCount,
      itemsPerTask: ITEMS_PER_TASK,
      projected: arena.allocate(32 * vertexCount),
      boxes: arena.allocate(8 * shapeCount),
      groupRows: arena.allocate(4 * Math.ceil(shapeCount / GROUP)),
      pointSize: visibility.pointSize,
      showsBackFaces: Number(visibility.showsBackFaces),
      bandRows,
      ...arena.scratch(16 * bandRows * (width + 1)),
      extrinsic: this.#extrinsic.byteOffset,
      style: this.#style.byteOffset,
      depths: this.#depths.byteOffset,
      pixels: shading ? this.#pixels.byteOffset : 0,
      hits: this.#hits.byteOffset,
      ...(shading && shadingInputs(arena, shading)),
    };
  }

  /** Fills the starts of `depth` and `color`, and returns the number of pixels hit. */
  async draw(
    camera: Camera | OrthographicCamera,
    { depth, color }: { readonly depth: Float64Array; readonly color?: Float32Array },
    options: ComputeOptions,
  ): Promise<number> {
    const { width, height, extrinsic } = camera;
    const { vertexCount, shapeCount, bandRows } = this.#inputs;
    const inputs = { ...this.#inputs, ...lensOf(camera) };
    this.#extrinsic.set(extrinsic.flat());
    if (this.#shading) this.#style.set(styleOf(this.#shading.options, this.#shading.box, extrinsic));
    await this.#arena.run("projectVertices", Math.ceil(vertexCount / ITEMS_PER_TASK), inputs, step(options, 0, 0.1));
    await this.#arena.run("boundShapes", Math.ceil(shapeCount / ITEMS_PER_TASK), inputs, step(options, 0.1, 0.2));
    const progressAt = (row: number): number => 0.2 + (0.8 * row) / height;
    let coverage = 0;
    for (let firstRow = 0; firstRow < height; firstRow += this.#hits.length * bandRows) {
      const rows = Math.min(height - firstRow, this.#hits.length * bandRows);
      const bands = Math.ceil(rows / bandRows);
      const part = step(options, progressAt(firstRow), progressAt(firstRow + rows));
      await this.#arena.run("drawBand", bands, { ...inputs, firstRow }, part);
      for (let band = 0; band < bands; band++) coverage += this.#hits[band];
      depth.set(this.#depths.subarray(0, rows * width), firstRow * width);
      color?.set(this.#pixels.subarray(0, 3 * rows * width), 3 * firstRow * width);
    }
    return coverage;
  }
}

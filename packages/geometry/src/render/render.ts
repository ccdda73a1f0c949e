// Colour and depth images of a geometry, with no display. One sample a pixel, at its centre; nothing at z > 0 is clipped.
import { type ComputeOptions, InputError, quote, step, within } from "@scatterkit/kernel";
import { checkCamera, type ImageSize, type OrthographicCamera } from "../cameras/camera.ts";
import { sceneBox } from "../cameras/scene-box.ts";
import type { Camera, Geometry } from "../types.ts";
import { type Canvas, drawLines } from "./lines.ts";
import { completeRenderOptions, type RenderOptions } from "./options.ts";
import { paintOf } from "./paint.ts";
import { program, Rasterizer } from "./rasterizer.ts";
import { sceneOf } from "./scene.ts";

/** One image of 16384 × 16384. */
const MOST_PIXELS = 2 ** 28;

/** One camera, or several of one size. */
export type Cameras = Camera | OrthographicCamera | readonly (Camera | OrthographicCamera)[];

export interface Frame extends ImageSize {
  /** [row][column]: z in metres, and 0 where nothing is hit. */
  readonly depth: Float64Array;
  /** [row][column][rgb], from 0 to 1. */
  readonly color: Float32Array;
  /** The number of pixels hit. */
  readonly coverage: number;
}

/** As {@link Frame}, with [camera] before each array's other dimensions. */
export interface Frames extends Omit<Frame, "coverage"> {
  readonly coverage: Int32Array;
}

function checkedCameras(given: Cameras): readonly (Camera | OrthographicCamera)[] {
  const cameras = [given].flat();
  if (cameras.length === 0) throw new InputError("must hold at least one camera.", "camera");
  const sizeOf = ({ width, height }: ImageSize): string => `${width} × ${height}`;
  for (const [i, camera] of cameras.entries()) {
    within("camera", () => checkCamera(camera));
    if (sizeOf(camera) === sizeOf(cameras[0])) continue;
    throw new InputError(
      `must all have one size, but camera 0 has ${sizeOf(cameras[0])} and camera ${i} has ${sizeOf(camera)}.`,
      "camera",
    );
  }
  return cameras;
}

function pixelsOfAll(cameras: readonly ImageSize[]): number {
  const pixels = cameras.length * cameras[0].width * cameras[0].height;
  if (pixels <= MOST_PIXELS) return pixels;
  throw new InputError(
    `gives ${pixels} pixels in all, over the limit of 2^28. Take fewer cameras at a time.`,
    "camera",
  );
}

async function drawEach(
  geometry: Geometry,
  cameras: readonly (Camera | OrthographicCamera)[],
  given: Partial<RenderOptions>,
  frames: { canvasFor(index: number): Canvas; finish(index: number, coverage: number): void | Promise<void> },
  options: ComputeOptions,
): Promise<void> {
  const settings = within("renderOptions", () => completeRenderOptions(given));
  const scene = sceneOf(geometry);
  const box = sceneBox(geometry);
  const visibility = { pointSize: settings.point_size, showsBackFaces: settings.mesh_show_back_face };
  const shading = { paint: paintOf(geometry, scene, box, settings), box, options: settings };
  await program.use(options, async (arena) => {
    const rasterizer = new Rasterizer(arena, scene, cameras[0], visibility, shading);
    for (const [i, camera] of cameras.entries()) {
      const canvas = frames.canvasFor(i);
      const coverage = await rasterizer.draw(
        camera,
        canvas,
        step(options, i / cameras.length, (i + 1) / cameras.length),
      );
      drawLines(canvas, camera, geometry, box, settings);
      await frames.finish(i, coverage);
    }
  });
}

/** Colour and depth from each camera. */
export async function render(
  geometry: Geometry,
  camera: Cameras,
  renderOptions: Partial<RenderOptions> = {},
  options: ComputeOptions = {},
): Promise<Frames> {
  const cameras = checkedCameras(camera);
  const { width, height } = cameras[0];
  const depth = new Float64Array(pixelsOfAll(cameras));
  const color = new Float32Array(3 * depth.length);
  const coverage = new Int32Array(cameras.length);
  const frames = {
    canvasFor: (i: number): Canvas => ({
      depth: depth.subarray(i * width * height),
      color: color.subarray(3 * i * width * height),
    }),
    finish(i: number, hits: number): void {
      coverage[i] = hits;
    },
  };
  await drawEach(geometry, cameras, renderOptions, frames, options);
  return { width, height, depth, color, coverage };
}

/** As {@link render}, for a path of any length. Each frame is drawn over the last, so `onFrame` must copy what it keeps. */
export async function renderEach(
  geometry: Geometry,
  camera: Cameras,
  renderOptions: Partial<RenderOptions>,
  onFrame: (frame: Frame, index: number) => void | Promise<void>,
  options: ComputeOptions = {},
): Promise<void> {
  const cameras = checkedCameras(camera);
  const { width, height } = cameras[0];
  const canvas = { depth: new Float64Array(width * height), color: new Float32Array(3 * width * height) };
  const finish = (i: number, coverage: number) => onFrame({ width, height, ...canvas, coverage }, i);
  await drawEach(geometry, cameras, renderOptions, { canvasFor: () => canvas, finish }, options);
}

export interface DepthOptions extends ComputeOptions {
  /** The side of a point's square, in pixels. By default 5. */
  readonly pointSize?: number;
}

/** Depth alone, as [camera][row][column], for carving: both sides of a triangle count. */
export async function renderDepth(
  geometry: Geometry,
  camera: Cameras,
  options: DepthOptions = {},
): Promise<Float64Array> {
  const { pointSize = 5 } = options;
  if (!(pointSize >= 1 && pointSize <= 25))
    throw new InputError(`must be from 1 to 25, but is ${quote(pointSize)}.`, "pointSize");
  const cameras = checkedCameras(camera);
  const depths = new Float64Array(pixelsOfAll(cameras));
  const scene = sceneOf(geometry);
  await program.use(options, async (arena) => {
    const rasterizer = new Rasterizer(arena, scene, cameras[0], { pointSize, showsBackFaces: true });
    for (const [i, one] of cameras.entries()) {
      const depth = depths.subarray(i * one.width * one.height);
      await rasterizer.draw(one, { depth }, step(options, i / cameras.length, (i + 1) / cameras.length));
    }
  });
  return depths;
}

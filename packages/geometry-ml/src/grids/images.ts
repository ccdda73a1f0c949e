// The depth maps or masks of a carving step.
import { type ArrayInput, array } from "@scatterkit/formats";
import type { Camera } from "@scatterkit/geometry";
import { type Files, InputError, type NumericArray, validate, within } from "@scatterkit/kernel";
import { readShaped } from "../kinds/arrays.ts";

export interface Image {
  /** [row][column] */
  readonly pixels: NumericArray | Uint16Array;
  /** Whether the pixels are a PNG's counts, and not metres. */
  readonly isCounts: boolean;
}

/** Gives the image of one camera. Files are read one at a time, as a scan may have thousands. */
export type ImageSource = (view: number) => Promise<Image>;

type Key = "depth" | "mask";

function checkSize(width: number, height: number, camera: Camera, name: string): void {
  if (width === camera.width && height === camera.height) return;
  throw new InputError(
    `${name} is ${width} wide and ${height} high, but its camera is ${camera.width} wide and ${camera.height} high.`,
  );
}

function checkCount(count: number, cameras: readonly Camera[], key: Key): void {
  if (count === cameras.length) return;
  const cure = "Give one image for each, or pick cameras with index.";
  throw new InputError(`the images are ${count}, but the cameras ${cameras.length}. ${cure}`, key);
}

async function readPng(file: string, key: Key, camera: Camera, files: Files): Promise<Image> {
  const { decodePng } = await import("@scatterkit/formats/png");
  const { width, height, channels, samples } = decodePng(await files.read(file), file);
  checkSize(width, height, camera, file);
  if (key === "depth" && channels > 2) {
    throw new InputError(`${file} is a colour picture. A depth map is a grey PNG, usually of 16 bits.`);
  }
  const pixels = channels === 1 ? samples : new Uint16Array(width * height).map((_, i) => samples[i * channels]);
  return { pixels, isCounts: true };
}

/** One array or file, for as many cameras as it has images. */
async function readOne(input: ArrayInput, key: Key, cameras: readonly Camera[], files: Files): Promise<Image[]> {
  if ("file" in input && /\.png$/i.test(input.file)) {
    checkCount(1, cameras, key);
    return [await within(key, () => readPng(input.file, key, cameras[0], files))];
  }
  const { shape, values } = await readShaped(key, input, files, ["rows", "columns"], ["cameras", "rows", "columns"]);
  const [height, width] = shape.slice(-2);
  checkCount(shape.length === 3 ? shape[0] : 1, cameras, key);
  return cameras.map((camera, view) => {
    within(key, () => checkSize(width, height, camera, "the image"));
    return { pixels: values.subarray(view * width * height, (view + 1) * width * height), isCounts: false };
  });
}

export async function imageSource(
  input: ArrayInput,
  key: Key,
  cameras: readonly Camera[],
  files: Files,
): Promise<ImageSource> {
  const isFile = (item: unknown): boolean => typeof item === "object" && !Array.isArray(item);
  if ("file" in input || !input.some(isFile)) {
    const images = await readOne(input, key, cameras, files);
    return async (view) => images[view];
  }
  const inputs = input.map((item, view) => within([key, view], () => validate(array(), item)));
  checkCount(inputs.length, cameras, key);
  return async (view) => (await readOne(inputs[view], key, [cameras[view]], files))[0];
}

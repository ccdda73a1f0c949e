// The key `camera` of a job.
import { type Files, filePath, InputError, within, z } from "@scatterkit/kernel";
import type { Camera, Matrix4 } from "../types.ts";
import { checkCamera, IDENTITY_EXTRINSIC, type ImageSize, type OrthographicCamera } from "./camera.ts";
import { camerasOfJson } from "./camera-json.ts";
import { decodeJson, type JsonObject } from "./json.ts";
import { keyViewCameras, keyViewsOfJson } from "./key-views.ts";

interface InlineCamera extends Omit<Camera, "extrinsic"> {
  readonly extrinsic?: readonly (readonly number[])[];
}

interface CameraFile {
  readonly file: string;
  readonly index?: number | readonly number[];
}

export type CameraInput = InlineCamera | CameraFile | readonly (InlineCamera | CameraFile)[];

/** The schema of one camera or many. Read what it parses to with {@link readCameras}. */
export function cameraField(): z.ZodType<CameraInput, CameraInput> {
  const inline = z.strictObject({
    width: z.number().describe("In pixels."),
    height: z.number().describe("In pixels."),
    fx: z.number().describe("The focal length along a row, in pixels."),
    fy: z.number().describe("The focal length along a column, in pixels."),
    cx: z.number().describe("The column of the optical axis; (width - 1) / 2 if it is centred."),
    cy: z.number().describe("The row of the optical axis; (height - 1) / 2 if it is centred."),
    extrinsic: z
      .array(z.array(z.number()))
      .optional()
      .describe("4 rows of 4, from the world to the camera (x right, y down, z forward). By default the identity."),
  });
  const index = z.number().int().min(0);
  const file = z.strictObject({
    file: filePath().describe("An Open3D camera or trajectory, as JSON."),
    index: z
      .union([index, z.array(index).min(1)])
      .optional()
      .describe("Which of its cameras, counted from 0. By default all."),
  });
  return z.union([inline, file, z.array(z.union([inline, file])).min(1)]);
}

function inlineCamera(input: InlineCamera): Camera {
  const camera = { ...input, extrinsic: (input.extrinsic ?? IDENTITY_EXTRINSIC) as Matrix4 };
  checkCamera(camera);
  return camera;
}

function chosen<View>(views: View[], { file, index }: CameraFile): View[] {
  if (index === undefined) return views;
  return [index].flat().map((one) => {
    if (views[one]) return views[one];
    throw new InputError(`is ${one}, but ${file} has the cameras 0 to ${views.length - 1}.`, "index");
  });
}

async function readViews<View>(
  input: CameraInput,
  files: Files,
  playKeyViews: (json: JsonObject) => View[],
): Promise<(Camera | View)[]> {
  if ("file" in input) {
    const read = (json: JsonObject): (Camera | View)[] =>
      "trajectory" in json ? playKeyViews(json) : camerasOfJson(json);
    return chosen(decodeJson(await files.read(input.file), input.file, read), input);
  }
  if (!("length" in input)) return [inlineCamera(input)];
  const lists: (Camera | View)[][] = [];
  for (const [i, one] of input.entries()) lists.push(await within([i], () => readViews(one, files, playKeyViews)));
  return lists.flat();
}

/** One or more checked cameras. Call it within the camera's key, so that a refusal names that. */
export function readCameras(input: CameraInput, files: Files): Promise<Camera[]> {
  return readViews<never>(input, files, () => {
    throw new InputError(
      "holds key views, which have no image size. Run the model render on it with --out NAME.camera.json, and use that.",
    );
  });
}

/** As {@link readCameras}, but a file may also hold key views, which are played at this size. */
export function readCameraPath(
  input: CameraInput,
  files: Files,
  size: ImageSize,
): Promise<(Camera | OrthographicCamera)[]> {
  return readViews(input, files, (json) => keyViewCameras(keyViewsOfJson(json), size));
}

// The key `camera` of a job.
import { type Files, filePath, InputError, within, z } from "@scatterkit/kernel";
import type { Camera, Matrix4 } from "../types.ts";
import { checkCamera, IDENTITY_EXTRINSIC } from "./camera.ts";
import { decodeCameras } from "./camera-json.ts";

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

async function readOne(input: InlineCamera | CameraFile, files: Files): Promise<Camera[]> {
  if (!("file" in input)) {
    const camera = { ...input, extrinsic: (input.extrinsic ?? IDENTITY_EXTRINSIC) as Matrix4 };
    checkCamera(camera);
    return [camera];
  }
  const cameras = decodeCameras(await files.read(input.file), input.file);
  if (input.index === undefined) return cameras;
  return [input.index].flat().map((index) => {
    if (cameras[index]) return cameras[index];
    throw new InputError(`is ${index}, but ${input.file} has the cameras 0 to ${cameras.length - 1}.`, "index");
  });
}

/** One or more checked cameras. Call it within the camera's key, so that a refusal names that. */
export async function readCameras(input: CameraInput, files: Files): Promise<Camera[]> {
  if (!("length" in input)) return readOne(input, files);
  const lists: Camera[][] = [];
  for (const [i, one] of input.entries()) lists.push(await within([i], () => readOne(one, files)));
  return lists.flat();
}

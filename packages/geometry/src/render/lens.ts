// Pinhole and orthographic cameras in one form.
import type { ImageSize, OrthographicCamera } from "../cameras/camera.ts";
import type { Camera, Matrix4, Vector } from "../types.ts";
import { vector } from "../vector.ts";

/** u = fx x / w + cx and v = fy y / w + cy, where w is z, or 1 in an orthographic view. */
export interface Lens extends ImageSize {
  readonly fx: number;
  readonly fy: number;
  readonly cx: number;
  readonly cy: number;
  readonly isOrthographic: 0 | 1;
}

export function lensOf(camera: Camera | OrthographicCamera): Lens {
  const { width, height } = camera;
  if (!("halfHeight" in camera)) {
    return { width, height, fx: camera.fx, fy: camera.fy, cx: camera.cx, cy: camera.cy, isOrthographic: 0 };
  }
  const scale = height / (2 * camera.halfHeight);
  return { width, height, fx: scale, fy: scale, cx: (width - 1) / 2, cy: (height - 1) / 2, isOrthographic: 1 };
}

export function toCameraFrame(extrinsic: Matrix4, [x, y, z]: Vector): Vector {
  return vector((row) => extrinsic[row][0] * x + extrinsic[row][1] * y + extrinsic[row][2] * z + extrinsic[row][3]);
}

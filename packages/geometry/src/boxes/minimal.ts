import type { ComputeOptions } from "@scatterkit/kernel";
import type { Matrix3, Vector } from "../types.ts";
import { dot, IDENTITY } from "../vector.ts";
import type { Hull } from "./hull.ts";
import { searchOrientations } from "./orientations.ts";
import { principalAxes } from "./principal-axes.ts";
import { leastRectangle } from "./rectangle.ts";

/** A box must be smaller by this share to replace a plainer one. */
const CLEAR_GAIN = 1e-12;

function volumeAlong(points: readonly Vector[], axes: Matrix3): number {
  return axes.reduce((volume, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of points) {
      low = Math.min(low, dot(point, axis));
      high = Math.max(high, dot(point, axis));
    }
    return volume * (high - low);
  }, 1);
}

/** The normal of the hull that is most nearly parallel to `axis`. */
function nearestNormal({ faces }: Hull, axis: Vector): Vector {
  let [nearest, cosine] = [faces[0], 0];
  for (const face of faces) {
    const next = Math.abs(face.x * axis[0] + face.y * axis[1] + face.z * axis[2]);
    if (next > cosine) [nearest, cosine] = [face, next];
  }
  return [nearest.x, nearest.y, nearest.z];
}

/** The axes, as rows, of the least box to 1e-4. It is never larger than that along `worldAxes`, or the principal one. */
export async function minimalAxes(hull: Hull, worldAxes: Matrix3, options: ComputeOptions): Promise<Matrix3> {
  const principal = principalAxes(hull.corners);
  let [best, least] = [IDENTITY, Infinity];
  const offer = (axes: Matrix3): void => {
    const volume = volumeAlong(hull.vertices, axes);
    if (volume < least * (1 - CLEAR_GAIN)) [best, least] = [axes, volume];
  };
  for (const axes of [IDENTITY, worldAxes, principal]) offer(axes);
  offer((await searchOrientations(hull, principal, least, options)) ?? best);
  // Most least boxes lie flat on a face of the hull, and then this finds them to the last digit.
  for (const axis of [...best]) offer(leastRectangle(hull.vertices, nearestNormal(hull, axis)));
  return best;
}

import { quantity, z } from "@scatterkit/kernel";
import type { Matrix3, Vector } from "../types.ts";
import { vector } from "../vector.ts";
import {
  EULER_ORDERS,
  type EulerOrder,
  type Quaternion,
  rotationAboutAxis,
  rotationFromEuler,
  rotationFromQuaternion,
} from "./matrices.ts";
import { checkedRotation } from "./similarity.ts";

/** A rotation as a job gives it. Angles are in degrees. */
export type RotationKeys =
  | { readonly euler: EulerOrder; readonly angles: Vector }
  | { readonly axis: Vector; readonly angle: number }
  | { readonly quaternion: Quaternion }
  | { readonly matrix: Matrix3 };

/** The schema of a key that holds a rotation. {@link rotationFromKeys} makes the matrix. */
export function rotationKey(): z.ZodType<RotationKeys> {
  const [number, angle] = [z.number(), quantity("angle")];
  const triple = z.tuple([number, number, number]);
  return z.union([
    z.strictObject({
      euler: z.enum(EULER_ORDERS).describe("The order of the factors: xyz is Rx Ry Rz."),
      angles: z.tuple([angle, angle, angle]).describe("One for each letter, as written."),
    }),
    z.strictObject({
      axis: triple.describe("[x, y, z], of any length."),
      angle: angle.describe("Right-handed, about the axis."),
    }),
    z.strictObject({ quaternion: z.tuple([number, number, number, number]).describe("[w, x, y, z], of any length.") }),
    z.strictObject({ matrix: z.tuple([triple, triple, triple]).describe("By rows. It acts on column vectors.") }),
  ]);
}

function toRadians(degrees: number): number {
  return ((degrees % 360) / 180) * Math.PI;
}

/** Call it within the rotation's key, so that a refusal names that. */
export function rotationFromKeys(keys: RotationKeys): Matrix3 {
  if ("axis" in keys) return rotationAboutAxis(keys.axis, toRadians(keys.angle));
  if ("quaternion" in keys) return rotationFromQuaternion(keys.quaternion);
  if ("matrix" in keys) return checkedRotation(keys.matrix, "matrix");
  const radians = vector((i) => toRadians(keys.angles[i]));
  return rotationFromEuler(keys.euler, radians);
}

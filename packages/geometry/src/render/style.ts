// The lights and plain colours of one view, as assembly/render/shade.ts reads them.

import { centerOf, longestSide, type SceneBox } from "../cameras/scene-box.ts";
import type { Matrix4, Vector } from "../types.ts";
import { toCameraFrame } from "./lens.ts";
import { LIGHTS, type RenderOptions } from "./options.ts";

export const STYLE_FLOATS = 56;
/** A highlight below this changes no single-precision colour. */
const FAINTEST_HIGHLIGHT = 1e-8;

/** Lengths are in the box's longest side. */
export function styleOf(options: RenderOptions, box: SceneBox, extrinsic: Matrix4): number[] {
  const center = toCameraFrame(extrinsic, centerOf(box));
  // Lights are placed with y up and z towards the eye.
  const places = [1, -1, -1].map((sign, axis) =>
    LIGHTS.map((n) => center[axis] / longestSide(box) + sign * options[`light${n}_position`][axis]),
  );
  const shininess = LIGHTS.map((n) => options[`light${n}_specular_shininess`]);
  const padded = (color: Vector): number[] => [...color, 0];
  return [
    padded(options.background_color),
    padded(options.default_mesh_color),
    padded(options.light_ambient_color),
    ...places,
    LIGHTS.map((n) => options[`light${n}_diffuse_power`]),
    LIGHTS.map((n) => options[`light${n}_specular_power`]),
    shininess,
    shininess.map((exponent) => FAINTEST_HIGHLIGHT ** (1 / exponent)),
    ...LIGHTS.map((n) => padded(options[`light${n}_color`])),
  ].flat();
}

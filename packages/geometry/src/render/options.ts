// How a scene is drawn, under the keys of Open3D's RenderOption JSON.
import { validate, z } from "@scatterkit/kernel";
import { classHeader, decodeJson, encodeJson } from "../cameras/json.ts";
import type { Vector } from "../types.ts";

export const LIGHTS = [0, 1, 2, 3] as const;
type Light = (typeof LIGHTS)[number];

/** 0 the default, 1 the geometry's own colours, 2 to 4 by x, y or z, 9 by the normal. */
export type ColorOption = 0 | 1 | 2 | 3 | 4 | 9;

type LightOptions = Record<`light${Light}_${"position" | "color"}`, Vector> &
  Record<`light${Light}_${"diffuse_power" | "specular_power" | "specular_shininess"}`, number>;

/** See docs/rendering.md. Keys that are not listed here are kept, and written again. */
export interface RenderOptions extends LightOptions {
  background_color: Vector;
  default_mesh_color: Vector;
  point_size: number;
  line_width: number;
  point_show_normal: boolean;
  show_coordinate_frame: boolean;
  point_color_option: ColorOption;
  mesh_color_option: ColorOption;
  mesh_shade_option: 0 | 1;
  mesh_show_back_face: boolean;
  mesh_show_wireframe: boolean;
  light_on: boolean;
  light_ambient_color: Vector;
  interpolation_option: 0 | 1;
  image_stretch_option: 0 | 1 | 2;
  image_max_depth: number;
}

type Row = readonly [schema: z.ZodType, initial: unknown, description: string];

function listOptions(): Record<string, Row> {
  const share = z.number().min(0).max(1);
  const color = z.tuple([share, share, share]);
  const strength = z.number().min(0);
  const colorOption = z.literal([0, 1, 2, 3, 4, 9]);
  const byPlace = "2, 3, 4 by x, y, z; 9 by the normal.";
  const lights = LIGHTS.flatMap((n): [string, Row][] => [
    [
      `light${n}_position`,
      [
        z.tuple([z.number(), z.number(), z.number()]),
        [0, 0, n < 2 ? 2 : -2],
        "Right, up and towards the eye from the scene's centre, in its longest sides.",
      ],
    ],
    [`light${n}_color`, [color, [1, 1, 1], "Red, green and blue."]],
    [`light${n}_diffuse_power`, [strength, 0.66, "The strength of the matt part."]],
    [`light${n}_specular_power`, [strength, 0.2, "The strength of the highlight."]],
    [`light${n}_specular_shininess`, [strength, 100, "The highlight's exponent."]],
  ]);
  return {
    background_color: [color, [1, 1, 1], "Red, green and blue."],
    default_mesh_color: [color, [0.7, 0.7, 0.7], "For a mesh or a grid without colours."],
    point_size: [z.number().min(1).max(25), 5, "The side of a point's square, in pixels."],
    line_width: [z.number().min(1).max(10), 1, "In pixels."],
    point_show_normal: [z.boolean(), false, "Draws the normals of a cloud."],
    show_coordinate_frame: [z.boolean(), false, "Draws x, y and z in red, green and blue."],
    point_color_option: [colorOption, 0, `0, 1 own colours, else by z; ${byPlace}`],
    mesh_color_option: [colorOption, 1, `0 default_mesh_color; 1 own colours, if any; ${byPlace}`],
    mesh_shade_option: [z.literal([0, 1]), 0, "0 flat, 1 smooth."],
    mesh_show_back_face: [z.boolean(), false, "Also draws triangles that are seen clockwise."],
    mesh_show_wireframe: [z.boolean(), false, "Draws the edges in black."],
    light_on: [z.boolean(), true, "Without light, colours are shown as they are."],
    light_ambient_color: [color, [0, 0, 0], "Red, green and blue."],
    ...Object.fromEntries(lights),
    interpolation_option: [z.literal([0, 1]), 0, "For showing images: 0 nearest, 1 linear."],
    image_stretch_option: [z.literal([0, 1, 2]), 1, "For showing images: 0 none, 1 keep the ratio, 2 fill."],
    image_max_depth: [strength, 3000, "For showing depth images."],
  };
}

/** The schemas of the options by key, all optional, for a model's params. */
export function renderOptionFields(): { [Key in keyof RenderOptions]: z.ZodOptional<z.ZodType<RenderOptions[Key]>> } {
  const fields = Object.entries(listOptions()).map(([key, [schema, initial, description]]) => [
    key,
    schema.optional().describe(`${description} By default ${JSON.stringify(initial)}.`),
  ]);
  return Object.fromEntries(fields);
}

let schema: z.ZodType | undefined;

/** Checks the options that are given, and fills in Open3D's defaults for the rest. */
export function completeRenderOptions(given: Partial<RenderOptions> = {}): RenderOptions {
  schema ??= z.looseObject(
    Object.fromEntries(Object.entries(listOptions()).map(([key, [field, initial]]) => [key, field.default(initial)])),
  );
  return validate(schema, given) as RenderOptions;
}

/** Reads what Open3D's `RenderOption.save_to_json` writes. */
export function decodeRenderOptions(content: Uint8Array | string, name = "the options file"): RenderOptions {
  return decodeJson(content, name, (json) => {
    validate(z.looseObject({ class_name: z.literal("RenderOption").optional() }), json);
    return completeRenderOptions(json);
  });
}

/** For Open3D's `RenderOption.load_from_json`. */
export function encodeRenderOptions(options: Partial<RenderOptions>): string {
  return encodeJson({ ...classHeader("RenderOption"), ...completeRenderOptions(options) });
}

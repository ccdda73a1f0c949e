// Lines over a finished frame: a cloud's normals and the coordinate frame. Surfaces hide them, but they leave no depth.
import type { OrthographicCamera } from "../cameras/camera.ts";
import { longestSide, type SceneBox } from "../cameras/scene-box.ts";
import type { Camera, Geometry, Vector } from "../types.ts";
import { IDENTITY, mix, vector } from "../vector.ts";
import { type Lens, lensOf, toCameraFrame } from "./lens.ts";
import type { RenderOptions } from "./options.ts";

/** A line shows through a surface that is in front of it by less than this share of the scene's size. */
const DEPTH_BIAS = 1e-3;
const BLACK: Vector = [0, 0, 0];

export interface Canvas {
  /** [row][column], 0 where nothing is hit. */
  readonly depth: Float64Array;
  /** [row][column][rgb] */
  readonly color: Float32Array;
}

/** (u w, v w, w, z), which are linear along a line. */
type Place = readonly number[];

interface Pen extends Canvas {
  readonly lens: Lens;
  readonly width: number;
  readonly bias: number;
}

/** The part of a line that is in the image and before the eye (Liang and Barsky 1984). */
function clip(from: Place, to: Place, { lens, bias }: Pen): [Place, Place] | undefined {
  const margins = ([u, v, w, z]: Place): number[] => [
    u + w,
    v + w,
    lens.width * w - u,
    lens.height * w - v,
    z - 1e-6 * bias,
  ];
  const [before, after] = [margins(from), margins(to)];
  let [start, end] = [0, 1];
  for (let i = 0; i < before.length; i++) {
    if (before[i] < 0 && after[i] < 0) return undefined;
    if (before[i] < 0) start = Math.max(start, before[i] / (before[i] - after[i]));
    if (after[i] < 0) end = Math.min(end, before[i] / (before[i] - after[i]));
  }
  const at = (t: number): Place => from.map((value, i) => value + t * (to[i] - value));
  return start <= end ? [at(start), at(end)] : undefined;
}

function stamp({ lens, width, bias, depth, color }: Pen, u: number, v: number, z: number, ink: Vector): void {
  const [right, bottom] = [Math.min(u + width / 2, lens.width), Math.min(v + width / 2, lens.height)];
  for (let row = Math.max(0, Math.ceil(v - width / 2)); row < bottom; row++) {
    for (let column = Math.max(0, Math.ceil(u - width / 2)); column < right; column++) {
      const pixel = row * lens.width + column;
      if (depth[pixel] > 0 && depth[pixel] < z - bias) continue;
      for (let channel = 0; channel < 3; channel++) color[3 * pixel + channel] = ink[channel];
    }
  }
}

function stroke(pen: Pen, from: Place, to: Place, ink: Vector): void {
  const ends = clip(from, to, pen);
  if (!ends) return;
  // Divided by w, all four are linear in the image.
  const [[u0, v0, q0, z0], [u1, v1, q1, z1]] = ends.map(([u, v, w, z]) => [u / w, v / w, 1 / w, z / w]);
  const length = Math.min(Math.max(Math.abs(u1 - u0), Math.abs(v1 - v0), 1), pen.lens.width + pen.lens.height);
  for (let i = 0, steps = Math.ceil(length); i <= steps; i++) {
    const t = i / steps;
    stamp(pen, u0 + t * (u1 - u0), v0 + t * (v1 - v0), (z0 + t * (z1 - z0)) / (q0 + t * (q1 - q0)), ink);
  }
}

/** The lengths are Open3D's: a normal is 1% of the box for each pixel of `point_size`, and an axis 20%. */
export function drawLines(
  canvas: Canvas,
  camera: Camera | OrthographicCamera,
  geometry: Geometry,
  box: SceneBox,
  options: RenderOptions,
): void {
  const [lens, size] = [lensOf(camera), longestSide(box)];
  const pen = { ...canvas, lens, width: options.line_width, bias: DEPTH_BIAS * size };
  const placeOf = (point: Vector): Place => {
    const [x, y, z] = toCameraFrame(camera.extrinsic, point);
    const w = lens.isOrthographic ? 1 : z;
    return [lens.fx * x + lens.cx * w, lens.fy * y + lens.cy * w, w, z];
  };
  const draw = (start: Vector, length: number, direction: Vector, ink: Vector): void =>
    stroke(pen, placeOf(start), placeOf(mix(1, start, length, direction)), ink);

  if (options.point_show_normal && geometry.kind === "point-cloud" && geometry.normals) {
    const { points, normals } = geometry;
    for (let at = 0; at < points.length; at += 3) {
      const [point, normal] = [points, normals].map((table) => vector((axis) => table[at + axis]));
      draw(point, 0.01 * options.point_size * size, normal, BLACK);
    }
  }
  // An axis has its own direction as its colour: x red, y green, z blue.
  if (options.show_coordinate_frame) for (const axis of IDENTITY) draw(box.min, 0.2 * size, axis, axis);
}

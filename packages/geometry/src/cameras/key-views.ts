// Key views, Open3D's ViewTrajectory: a camera path along cubic splines through each number of some views.
import { InputError, validate, within, z } from "@scatterkit/kernel";
import type { Camera } from "../types.ts";
import { vector } from "../vector.ts";
import type { ImageSize, OrthographicCamera } from "./camera.ts";
import { classHeader, decodeJson, encodeJson, type JsonObject } from "./json.ts";
import type { SceneBox } from "./scene-box.ts";
import { clamp, LIMITS, ViewControl, type ViewState } from "./view-control.ts";

const MOST_FRAMES = 1e5;
/** A sweep at least halves the error of a spline's slopes. */
const SWEEPS = 56;

/** A view with the box that its zoom refers to. A `ViewControl` gives one as `{ ...view.state, box: view.box }`. */
export interface KeyView extends ViewState {
  readonly box: SceneBox;
}

export interface KeyViews {
  readonly keys: readonly KeyView[];
  /** The number of frames between two keys. */
  readonly interval: number;
  /** Whether the path goes on from the last key to the first. */
  readonly isLoop: boolean;
}

/** The natural or periodic cubic spline through values at 0, 1, 2 and so on. A constant stays exactly so. */
function spline(values: readonly number[], isLoop: boolean): (time: number) => number {
  const count = values.length;
  const neighbor = (i: number): number => (isLoop ? (i + count) % count : clamp(i, [0, count - 1]));
  // s[i-1] + 4 s[i] + s[i+1] = 3 (y[i+1] - y[i-1]). At a natural end, 2 s[0] + s[1] = 3 (y[1] - y[0]).
  const slopes = new Float64Array(count);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i < count; i++) {
      const [before, after] = [neighbor(i - 1), neighbor(i + 1)];
      const others = (before === i ? 0 : slopes[before]) + (after === i ? 0 : slopes[after]);
      slopes[i] = (3 * (values[after] - values[before]) - others) / (before === i || after === i ? 2 : 4);
    }
  }
  return (time) => {
    const i = Math.floor(time);
    const [t, next] = [time - i, neighbor(i + 1)];
    const rise = values[next] - values[i];
    return values[i] + t * (rise + (1 - t) * ((slopes[i] - rise) * (1 - t) - (slopes[next] - rise) * t));
  };
}

function frameCount({ keys, interval, isLoop }: KeyViews): number {
  if (keys.length === 0) throw new InputError("must hold at least one view.", "keys");
  if (!Number.isInteger(interval) || interval < 0) throw new InputError("must be a whole number from 0.", "interval");
  const count = isLoop ? keys.length * (interval + 1) : (keys.length - 1) * (interval + 1) + 1;
  if (count > MOST_FRAMES) throw new InputError(`gives ${count} frames, over the limit of 1e5. Lower it.`, "interval");
  return count;
}

/** The view of each frame. Where a spline overshoots, zoom and field of view stop at the limits of their steps. */
export function interpolateKeyViews(path: KeyViews): KeyView[] {
  const { keys, interval, isLoop } = path;
  const length = frameCount(path);
  const along = (read: (key: KeyView) => number) => spline(keys.map(read), isLoop);
  const [fieldOfView, zoom] = (["fieldOfView", "zoom"] as const).map((name) => {
    const curve = along((key) => key[name]);
    const least = keys.reduce<number>((value, key) => Math.min(value, key[name]), LIMITS[name][0]);
    const most = keys.reduce<number>((value, key) => Math.max(value, key[name]), LIMITS[name][1]);
    return (time: number) => clamp(curve(time), [least, most]);
  });
  const [lookat, front, up, min, max] = [0, 1, 2, 3, 4].map((part) => {
    const curves = [0, 1, 2].map((axis) =>
      along((key) => [key.lookat, key.front, key.up, key.box.min, key.box.max][part][axis]),
    );
    return (time: number) => vector((axis) => curves[axis](time));
  });
  return Array.from({ length }, (_, frame) => {
    const time = frame / (interval + 1);
    const box = { min: min(time), max: max(time) };
    return {
      fieldOfView: fieldOfView(time),
      zoom: zoom(time),
      lookat: lookat(time),
      front: front(time),
      up: up(time),
      box,
    };
  });
}

/** The camera of each frame; by default of 1920 × 1080 pixels. */
export function keyViewCameras(path: KeyViews, size: Partial<ImageSize> = {}): (Camera | OrthographicCamera)[] {
  return interpolateKeyViews(path).map((view, frame) => {
    const control = new ViewControl(view.box, size);
    return within([`frame ${frame}`], () => control.set(view).camera);
  });
}

export function keyViewsOfJson(json: JsonObject): KeyViews {
  const triple = z.tuple([z.number(), z.number(), z.number()]);
  const key = z.looseObject({
    field_of_view: z.number().gt(0).lt(180),
    zoom: z.number().positive(),
    lookat: triple,
    front: triple,
    up: triple,
    boundingbox_min: triple,
    boundingbox_max: triple,
  });
  const file = z.looseObject({
    trajectory: z.array(key).min(1),
    interval: z.number().int().min(0).default(29),
    is_loop: z.boolean().default(false),
  });
  const { trajectory, interval, is_loop } = validate(file, json);
  const keys = trajectory.map(({ field_of_view, zoom, lookat, front, up, boundingbox_min, boundingbox_max }) => ({
    fieldOfView: field_of_view,
    zoom,
    lookat,
    front,
    up,
    box: { min: boundingbox_min, max: boundingbox_max },
  }));
  return { keys, interval, isLoop: is_loop };
}

/** Reads a ViewTrajectory, such as Open3D's viewer copies to the clipboard. */
export function decodeKeyViews(content: Uint8Array | string, name = "the key views"): KeyViews {
  return decodeJson(content, name, keyViewsOfJson);
}

export function encodeKeyViews(path: KeyViews): string {
  frameCount(path);
  const trajectory = path.keys.map(({ fieldOfView, zoom, lookat, front, up, box }) => ({
    field_of_view: fieldOfView,
    zoom,
    lookat,
    front,
    up,
    boundingbox_min: box.min,
    boundingbox_max: box.max,
  }));
  return encodeJson({ ...classHeader("ViewTrajectory"), is_loop: path.isLoop, interval: path.interval, trajectory });
}

// A rendered frame as PNG files.
import type { SampleImage } from "@scatterkit/formats/png";
import type { ImageSize } from "@scatterkit/geometry";
import { InputError, type WriteOptions } from "@scatterkit/kernel";

const MOST_COUNTS = 65535;

export interface Images extends ImageSize {
  /** [row][column], in metres. */
  readonly depth: ArrayLike<number>;
  /** [row][column][rgb], from 0 to 1. */
  readonly color: ArrayLike<number>;
}

export function colorImage({ width, height, color }: Images): SampleImage {
  const samples = new Uint8Array(color.length);
  for (let i = 0; i < samples.length; i++) samples[i] = 255 * color[i] + 0.5;
  return { width, height, channels: 3, samples };
}

/** The greatest of 1, 2 and 5 times a power of ten that keeps this depth within 16 bits. */
function fittingScale(depth: number): number {
  const most = MOST_COUNTS / depth;
  const exponent = Math.floor(Math.log10(most));
  return [5, 2, 1].map((digit) => Number(`${digit}e${exponent}`)).find((scale) => scale <= most) ?? most;
}

/** 16-bit grey: round(depth × depthScale), and 0 where nothing is hit. */
export function depthImage({ width, height, depth }: Images, depthScale: number, { onNote }: WriteOptions): SampleImage {
  const samples = new Uint16Array(depth.length);
  let deepest = 0;
  let lost = 0;
  for (let i = 0; i < samples.length; i++) {
    samples[i] = depth[i] * depthScale + 0.5;
    if (depth[i] > deepest) deepest = depth[i];
    if (depth[i] > 0 && samples[i] === 0) lost++;
  }
  if (Math.round(deepest * depthScale) > MOST_COUNTS) {
    throw new InputError(
      `is ${depthScale}, so the depth of ${Number(deepest.toPrecision(6))} m is over the 65535 counts of a PNG. Set it to ${fittingScale(deepest)} or less.`,
      "depthScale",
    );
  }
  if (lost > 0) onNote?.(`${lost} pixels are so near that they round to 0, which means nothing. Raise depthScale, up to ${fittingScale(deepest)}.`);
  return { width, height, channels: 1, samples };
}

// Colours in files, and ours from 0 to 1.

export function toByte(color: number): number {
  return Math.round(255 * Math.min(1, Math.max(0, color))) || 0;
}

/** In place. */
export function divideColors(colors: Float64Array, full: number): Float64Array {
  for (let i = 0; i < colors.length; i++) colors[i] /= full;
  return colors;
}

/** Colours that should run from 0 to 1 are often bytes. They are taken as such if all are, and one is over 1. */
export function fromFractionsOrBytes(colors: Float64Array): Float64Array {
  const areBytes = colors.some((value) => value > 1) && colors.every((value) => value === (value & 255));
  return areBytes ? divideColors(colors, 255) : colors;
}

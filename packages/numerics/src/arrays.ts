/** The least and the greatest of some numbers, passing over NaN. `Math.min(...values)` overflows the stack on long lists. */
export function extent(values: ArrayLike<number>): [least: number, greatest: number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

export function least(values: ArrayLike<number>): number {
  return extent(values)[0];
}

export function greatest(values: ArrayLike<number>): number {
  return extent(values)[1];
}

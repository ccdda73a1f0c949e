/** The shortest digits that read back as the same double. `String` gives them, but drops the sign of -0. */
export function exactDigits(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

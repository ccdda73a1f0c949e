import { InputError } from "@scatterkit/kernel";
import { greatest, least } from "@scatterkit/numerics";

/** The most points of a body, and the most pieces that it may be cut into. */
export const MOST_POINTS = 1e6;

export const COLUMNS = ["x", "y", "z", "a", "g", "h"] as const;
export type Column = (typeof COLUMNS)[number];

/**
 * Points along a centreline: position and radius a in metres, density ratio g and sound-speed ratio h (animal over
 * water). x runs from head to tail, z is up, y is the animal's right. Between two points, one segment, all vary linearly.
 */
export type Points = Readonly<Record<Column, Float64Array>>;

/** A body. Functions never change one; they return a new one. */
export interface DeformedCylinder extends Points {
  readonly kind: "deformed-cylinder";
  /** The length L that `resize` and the `length` axis refer to, in metres. */
  readonly bodyLength: number;
}

export function mapColumns(make: (column: Column) => Float64Array): Points {
  return { x: make("x"), y: make("y"), z: make("z"), a: make("a"), g: make("g"), h: make("h") };
}

export function distance({ x, y, z }: Points, i: number, j: number): number {
  return Math.sqrt((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 + (z[j] - z[i]) ** 2);
}

export function endToEnd(points: Points): number {
  return distance(points, 0, points.x.length - 1);
}

/** The distance along the centreline from the first point to each. */
export function arcLengths(points: Points): Float64Array {
  const arc = new Float64Array(points.x.length);
  for (let i = 1; i < arc.length; i++) arc[i] = arc[i - 1] + distance(points, i - 1, i);
  return arc;
}

/** A bound on the distance between any two points of the body's surface. */
export function extentOf(points: Points): number {
  const diagonal = Math.hypot(...[points.x, points.y, points.z].map((values) => greatest(values) - least(values)));
  return diagonal + 2 * greatest(points.a);
}

/** The volume of the segments as frusta, in m³. */
export function bodyVolume(body: DeformedCylinder): number {
  const { a } = body;
  let sum = 0;
  for (let i = 1; i < a.length; i++) sum += distance(body, i - 1, i) * (a[i - 1] ** 2 + a[i - 1] * a[i] + a[i] ** 2);
  return (Math.PI * sum) / 3;
}

function faultOf(column: Column, value: number): string | undefined {
  if (!Number.isFinite(value)) return `${column} must be a finite number`;
  if (column === "a" && value < 0) return "the radius must not be negative";
  return (column === "g" || column === "h") && value <= 0 ? `${column} must be positive` : undefined;
}

/** Makes a body of valid points. `place` names a point for a refusal; `bodyLength` defaults to the end-to-end distance. */
export function toBody(
  points: Points,
  bodyLength?: number,
  place = (i: number): string => `point ${i + 1}`,
): DeformedCylinder {
  const count = points.x.length;
  if (count < 2 || count > MOST_POINTS)
    throw new InputError(`a body needs from 2 to 1e6 points, and this has ${count}.`);
  for (const column of COLUMNS) {
    const values = points[column];
    if (values.length !== count)
      throw new InputError(`has ${values.length} values, but the body has ${count} points.`, column);
    const bad = values.findIndex((value) => faultOf(column, value) !== undefined);
    if (bad >= 0) throw new InputError(`${place(bad)}: ${faultOf(column, values[bad])}, but is ${values[bad]}.`);
  }
  if (!(arcLengths(points)[count - 1] > 0))
    throw new InputError("all points are in one place, so the body has no length.");
  const length = bodyLength ?? endToEnd(points);
  if (!(length > 0 && length < Infinity))
    throw new InputError("the body's two ends meet, so it has no length L; give nominalLength.");
  return Object.freeze({ kind: "deformed-cylinder", ...mapColumns((column) => points[column]), bodyLength: length });
}

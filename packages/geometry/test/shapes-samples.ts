// Seeded inputs for the tests of boxes, octrees and cells.
import fc from "fast-check";
import { type Matrix3, type PointCloud, rotationFromQuaternion, type Vector } from "../src/index.ts";

export const seeds = fc.integer({ min: 1, max: 2 ** 31 - 2 });

/** Uniform from 0 to 1 (Park and Miller). */
export function uniforms(seed: number): () => number {
  let state = seed;
  const next = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let i = 0; i < 4; i++) next();
  return next;
}

export function normal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

export function randomRotation(random: () => number): Matrix3 {
  return rotationFromQuaternion([normal(random), normal(random), normal(random), normal(random)]);
}

export function cloudOf(count: number, point: (i: number) => readonly number[]): PointCloud {
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) points.set(point(i), 3 * i);
  return { kind: "point-cloud", points };
}

export function triples(values: ArrayLike<number>): Vector[] {
  return Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
}

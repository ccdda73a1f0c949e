// Quickhull (Barber, Dobkin and Huhdanpaa 1996). Points within the noise of the hull are dropped, but which faces a
// new vertex sees is decided exactly, so the surface stays closed and convex on lattices and other degenerate input.
import type { ComputeOptions } from "@scatterkit/kernel";
import { breathe } from "@scatterkit/numerics";
import type { Vector } from "../types.ts";
import type { Samples } from "./samples.ts";
import { Surface } from "./surface.ts";

/** Work between two turns of the event loop, in points that are sorted. Making a face counts as several. */
const WORK_PER_BREATH = 1e6;
const WORK_PER_FACE = 10;

class Builder {
  readonly surface = new Surface();
  /** The points that are known to be no further vertex. */
  settled = 0;
  work = 0;
  readonly #samples: Samples;
  /** [face]: the first of a linked list of points above it, or -1; and the highest of them. */
  readonly #firstPoint: number[] = [];
  readonly #topPoint: number[] = [];
  readonly #topHeight: number[] = [];
  readonly #nextPoint: Int32Array;
  /** [vertex]: the newest face whose first edge starts there. */
  readonly #opens: number[] = [0, 0, 0, 0];

  constructor(samples: Samples, simplex: readonly Vector[]) {
    this.#samples = samples;
    this.#nextPoint = new Int32Array(samples.count);
    const { surface } = this;
    surface.vertices.push(...simplex);
    // A triangle of two faces, back to back, becomes a tetrahedron when the fourth point buries one of them.
    const [front, back] = [this.#addFace(0, 1, 2), this.#addFace(0, 2, 1)];
    surface.neighbors.splice(0, 6, back, back, back, front, front, front);
    const [seen, base] = surface.isSeenFrom(front, simplex[3]) ? [front, back] : [back, front];
    const faces = [base, ...this.#raiseCone([seen], 3)];
    for (let point = 0; point < samples.count; point++) this.#assign(point, faces);
  }

  #addFace(a: number, b: number, c: number): number {
    const face = this.surface.addFace(a, b, c);
    this.#firstPoint[face] = -1;
    this.#topPoint[face] = -1;
    this.#topHeight[face] = Number.NEGATIVE_INFINITY;
    this.work += WORK_PER_FACE;
    return face;
  }

  #assign(point: number, faces: readonly number[]): void {
    const x = this.#samples.coordinate(point, 0);
    const y = this.#samples.coordinate(point, 1);
    const z = this.#samples.coordinate(point, 2);
    this.work++;
    for (let i = 0; i < faces.length; i++) {
      const face = faces[i];
      const height = this.surface.heightOver(face, x, y, z);
      if (height <= this.#samples.noise) continue;
      this.#nextPoint[point] = this.#firstPoint[face];
      this.#firstPoint[face] = point;
      if (height > this.#topHeight[face]) {
        this.#topPoint[face] = point;
        this.#topHeight[face] = height;
      }
      return;
    }
    this.settled++;
  }

  /** Adds to `buried`, which starts as one of them, all faces that `apex` sees. Returns those that replace them. */
  #raiseCone(buried: number[], apex: number): number[] {
    const { surface } = this;
    const { corners, neighbors, isLive } = surface;
    const cone: number[] = [];
    isLive[buried[0]] = false;
    for (const face of buried) {
      for (let edge = 0; edge < 3; edge++) {
        const beyond = neighbors[3 * face + edge];
        if (!isLive[beyond]) continue;
        if (surface.isSeenFrom(beyond, surface.vertices[apex])) {
          isLive[beyond] = false;
          buried.push(beyond);
          continue;
        }
        const from = corners[3 * face + edge];
        const to = corners[3 * face + ((edge + 1) % 3)];
        const side = this.#addFace(from, to, apex);
        neighbors[3 * side] = beyond;
        neighbors[corners.indexOf(to, 3 * beyond)] = side;
        this.#opens[from] = side;
        cone.push(side);
      }
    }
    for (const side of cone) {
      const next = this.#opens[corners[3 * side + 1]];
      neighbors[3 * side + 1] = next;
      neighbors[3 * next + 2] = side;
    }
    return cone;
  }

  hasPoints(face: number): boolean {
    return this.surface.isLive[face] && this.#firstPoint[face] >= 0;
  }

  /** Makes a vertex of the highest point above a face, and returns the new faces. */
  grow(face: number): number[] {
    const apex = this.surface.vertices.push(this.#samples.rounded(this.#topPoint[face])) - 1;
    this.#opens.push(0);
    const buried = [face];
    const cone = this.#raiseCone(buried, apex);
    for (const old of buried) {
      for (let point = this.#firstPoint[old], next = 0; point >= 0; point = next) {
        next = this.#nextPoint[point];
        this.#assign(point, cone);
      }
      this.surface.release(old);
    }
    return cone;
  }
}

/** The hull of points that `simplex`, four of them, shows to fill a volume. */
export async function quickhull(
  samples: Samples,
  simplex: readonly Vector[],
  options: ComputeOptions,
): Promise<Surface> {
  const builder = new Builder(samples, simplex);
  // First in, first out: growing the hull evenly buries fewer faces than going deep.
  const waiting = builder.surface.liveFaces();
  for (let turn = 0; turn < waiting.length; turn++) {
    if (!builder.hasPoints(waiting[turn])) continue;
    for (const face of builder.grow(waiting[turn])) if (builder.hasPoints(face)) waiting.push(face);
    if (builder.work < WORK_PER_BREATH) continue;
    builder.work = 0;
    options.onProgress?.({ fraction: builder.settled / samples.count });
    await breathe();
    options.signal?.throwIfAborted();
  }
  return builder.surface;
}

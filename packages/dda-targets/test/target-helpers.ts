import { InputError, memoryFiles } from "@scatterkit/kernel";
import { expect } from "vitest";
import { dipoleTarget, type TargetKeys } from "../src/targets/kinds.ts";
import type { Lattice } from "../src/targets/types.ts";

export type FileContents = Readonly<Record<string, Uint8Array | string>>;

export async function latticeOf(keys: TargetKeys, files: FileContents = {}): Promise<Lattice> {
  return (await dipoleTarget(keys, { files: memoryFiles(files) })).lattice();
}

/** One row for each dipole: its position over d, then its three materials. */
export function dipolesOf({ sites, materials, offset }: Lattice): number[][] {
  return Array.from({ length: sites.length / 3 }, (_, i) => [
    ...offset.map((shift, axis) => sites[3 * i + axis] + shift),
    ...materials.subarray(3 * i, 3 * i + 3),
  ]);
}

/** The message of the refusal that `work` must end in. */
export async function refusalOf(work: Promise<unknown>): Promise<string> {
  const outcome = await work.catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return String(outcome);
}

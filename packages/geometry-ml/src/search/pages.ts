import type { ComputeOptions } from "@scatterkit/kernel";
import type { Arena } from "@scatterkit/numerics";

const TASK_BYTES = 2 ** 19;

/**
 * Has the threads touch an array that is about to be overwritten. The system maps a page when it is first used,
 * which takes longer than filling it, and is quickest in order.
 */
export async function touchPages(
  arena: Arena,
  { byteOffset, byteLength }: ArrayBufferView,
  options: ComputeOptions,
): Promise<void> {
  if (byteLength <= TASK_BYTES) return;
  const end = byteOffset + byteLength;
  const tasks: number[] = [];
  for (let start = byteOffset; start < end; start += TASK_BYTES) tasks.push(start, Math.min(start + TASK_BYTES, end));
  await arena.run("touchPages", tasks.length / 2, { tasks: arena.integers(tasks).byteOffset }, options);
}

// Exposes the SIMD building blocks to the tests. Each task handles one vector.
import { cosine, jinc, normalPair, sine, streamKey } from "../../assembly";
import { input, output, table } from "./inputs";

export * from "./inputs";

export function sines(task: i32, _thread: i32): void {
  v128.store(output + usize(task) * 16, sine(v128.load(input + usize(task) * 16)));
}

export function cosines(task: i32, _thread: i32): void {
  v128.store(output + usize(task) * 16, cosine(v128.load(input + usize(task) * 16)));
}

export function jincs(task: i32, _thread: i32): void {
  v128.store(output + usize(task) * 16, jinc(v128.load(input + usize(task) * 16), table));
}

export function normals(task: i32, _thread: i32): void {
  v128.store(output + usize(task) * 16, normalPair(streamKey(0, u64(task)), 0));
}

/** Counts its visits and notes its thread. The caller's tasks wait for a worker's first, which is marked at `input`. */
export function visit(task: i32, thread: i32): void {
  if (thread > 0) atomic.store<i32>(input, 1);
  for (let spin = 0; spin < 1000000 && atomic.load<i32>(input) === 0; spin++);
  const place = output + usize(task) * 16;
  store<f64>(place, load<f64>(place) + 1);
  store<f64>(place, f64(thread), 8);
}

export function trapInWorker(task: i32, thread: i32): void {
  visit(task, thread);
  if (thread > 0) unreachable();
}

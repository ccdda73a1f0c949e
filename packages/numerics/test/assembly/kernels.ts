// Exposes the SIMD building blocks to the tests. Each task handles one vector.
import { cosine, forwardFft, inverseFft, jinc, normalPair, sine, streamKey } from "../../assembly";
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

/** Transforms the input, padded to twice its length, and perhaps transforms it back. */
function transform<T>(plan: usize, isUndone: bool): void {
  const half = load<i32>(plan) / 2;
  const line = isUndone ? output + usize(half) * 32 : output;
  forwardFft<T>(plan, input, 32, 0, half, line);
  if (isUndone) inverseFft<T>(plan, line, output, 32, 0, half);
}

export function forwardDouble(_task: i32, _thread: i32): void {
  transform<f64>(table, false);
}

export function roundTripSingle(_task: i32, _thread: i32): void {
  transform<f32>(table, true);
}

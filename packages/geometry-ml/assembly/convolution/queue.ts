// Products wait here, chained by tap, so that each tap's matrix is then used many times over. Empty taps cost nothing.
import {
  capacity,
  channelCount,
  entriesAt,
  listAt,
  scratch,
  scratchStride,
  spareAt,
  tapCount,
  targetBytes,
  weights,
} from "./inputs";
import { correlate, gradientBytes, multiply } from "./products";

/** A source, a target, and the address of the tap's entry before this one. */
const ENTRY_BYTES: usize = 12;

// Each thread has its own instance of the module, and so its own globals.
/** This thread's scratch. It begins with the address of each tap's last entry. */
export let own: usize = 0;
export let waiting: i32 = 0;
/** Where the kernel's gradient is summed; 0 while the output is computed. */
let gradient: usize = 0;

export function openQueue(thread: i32, share: usize): void {
  own = scratch + usize(thread) * scratchStride;
  waiting = 0;
  gradient = share;
  memory.fill(own, 0, entriesAt);
}

export function enqueue(tap: i32, source: usize, target: usize): void {
  const entry = own + entriesAt + usize(waiting++) * ENTRY_BYTES;
  const last = own + usize(tap) * 4;
  store<usize>(entry, source);
  store<usize>(entry, target, 4);
  store<usize>(entry, load<usize>(last), 8);
  store<usize>(last, entry);
}

/** Does all the products that wait. */
export function flush<T>(): void {
  const list = own + listAt;
  for (let tap: usize = 0; tap < usize(tapCount); tap++) {
    let end = list;
    for (let entry = load<usize>(own + tap * 4); entry !== 0; entry = load<usize>(entry, 8), end += 8) {
      store<u64>(end, load<u64>(entry));
    }
    store<usize>(own + tap * 4, 0);
    if (gradient !== 0) {
      correlate<T>(list, end, gradient + tap * gradientBytes<T>());
      continue;
    }
    for (; (end - list) % 32 !== 0; end += 8) {
      store<usize>(end, load<usize>(list));
      store<usize>(end, own + spareAt, 4);
    }
    multiply<T>(list, end, weights + tap * usize(channelCount) * targetBytes);
  }
  waiting = 0;
}

export function makeRoom<T>(entries: i32): void {
  if (waiting + entries > capacity) flush<T>();
}

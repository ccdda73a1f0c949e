// What the calling thread and the workers agree on.

/** Values for a module's exported mutable globals, by name. */
export type Inputs = Readonly<Record<string, number>>;

/** One call of a kernel, cut into tasks that any thread may claim. */
export interface Assignment {
  /** Tells memories apart, so that a worker can keep its instance from one call to the next. */
  readonly arena: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly kernel: string;
  readonly inputs: Inputs;
  readonly tasks: number;
  /** Shared counters, indexed by NEXT and DONE. */
  readonly counters: Int32Array;
}

export const NEXT = 0;
export const DONE = 1;

/** A worker's answer when it finds no more tasks. */
export interface Report {
  readonly arena: number;
  readonly error?: string;
}

export type Kernel = (task: number, thread: number) => void;

/** Sets an instance's inputs and returns its kernel. Globals are not shared, so each thread does this itself. */
export function prepare({ exports }: WebAssembly.Instance, kernel: string, inputs: Inputs): Kernel {
  for (const [name, value] of Object.entries(inputs)) {
    const global = exports[name];
    if (!(global instanceof WebAssembly.Global)) throw new TypeError(`The module exports no global "${name}".`);
    global.value = value;
  }
  if (typeof exports[kernel] !== "function") throw new TypeError(`The module exports no function "${kernel}".`);
  return exports[kernel] as Kernel;
}

/** Claims and runs one task; false if none was left. */
export function runNextTask(
  kernel: Kernel,
  { tasks, counters }: Pick<Assignment, "tasks" | "counters">,
  thread: number,
): boolean {
  const task = Atomics.add(counters, NEXT, 1);
  if (task >= tasks) return false;
  kernel(task, thread);
  Atomics.add(counters, DONE, 1);
  return true;
}

// The few things in which Node and browsers differ. Node's modules are asked for at run time, so that one
// build serves both.
import { workerSource } from "../generated/worker.ts";
import type { Report } from "./protocol.ts";

export interface HostWorker {
  post(message: unknown): void;
  /** Whether the worker keeps the process alive. */
  hold(held: boolean): void;
  stop(): void;
}

const node = typeof globalThis.process?.getBuiltinModule === "function" ? globalThis.process : undefined;

/** The cores at hand; 1 on a page without cross-origin isolation, where memory cannot be shared. */
export function availableThreads(): number {
  if (node) return node.getBuiltinModule("node:os").availableParallelism();
  return canShareMemory() ? navigator.hardwareConcurrency || 1 : 1;
}

/** The bytes that a computation may still take. A browser does not tell, so there it is what WebAssembly can address. */
export function availableMemory(): number {
  if (!node) return 2 ** 32;
  return Math.min(node.getBuiltinModule("node:os").freemem(), node.constrainedMemory() || Infinity);
}

export function canShareMemory(): boolean {
  return node !== undefined || globalThis.crossOriginIsolated === true;
}

export function startWorker(onReport: (report: Report) => void, onCrash: (message: string) => void): HostWorker {
  if (node) {
    const worker = new (node.getBuiltinModule("node:worker_threads").Worker)(workerSource, {
      eval: true,
      execArgv: [],
    });
    worker.on("message", onReport).on("error", (error) => onCrash(error.message));
    worker.unref();
    return {
      post: (message) => worker.postMessage(message),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = (event) => onReport(event.data);
  worker.onerror = (event) => onCrash(event.message ?? "the worker could not start");
  return {
    post: (message) => worker.postMessage(message),
    hold: () => undefined,
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

/** Lets timers, signals and input be handled. A zero timeout would idle for up to 4 ms. */
export function breathe(): Promise<void> {
  return new Promise((resume) => {
    if (node) return void setImmediate(resume);
    const channel = new MessageChannel();
    channel.port1.onmessage = () => resume();
    channel.port2.postMessage(undefined);
  });
}

// The whole of a worker, for Node and browsers. The build turns it into a string, so no bundler has to find it.
import { type Order, prepare, type Report, runNextTask, weigh } from "./protocol.ts";

/** An iterative solver's next call comes sooner than a sleeping thread can wake, so the worker looks out for it. */
const LINGER_MILLISECONDS = 1;

let last: { arena: number; memory: WebAssembly.Memory; instance: WebAssembly.Instance } | undefined;

function work({ assignment, thread, setting }: Order): Report {
  const { arena } = assignment;
  try {
    if (setting && last?.arena !== arena) {
      const { module, memory } = setting;
      if (last) weigh(last.memory);
      last = { arena, memory, instance: new WebAssembly.Instance(module, { env: { memory } }) };
    }
    if (last?.arena !== arena) throw new Error("it has no instance of the module");
    const kernel = prepare(last.instance, assignment.kernel, setting?.inputs ?? {});
    while (runNextTask(kernel, assignment, thread));
    return { arena };
  } catch (error) {
    return { arena, error: String(error) };
  }
}

const node = globalThis.process?.getBuiltinModule?.("node:worker_threads");
const port = node?.parentPort;
if (node && port) {
  port.on("message", (first) => {
    port.postMessage(work(first));
    for (let until = performance.now() + LINGER_MILLISECONDS; performance.now() < until; ) {
      const next = node.receiveMessageOnPort(port);
      if (!next) continue;
      port.postMessage(work(next.message));
      until = performance.now() + LINGER_MILLISECONDS;
    }
  });
} else self.onmessage = (event) => self.postMessage(work(event.data));

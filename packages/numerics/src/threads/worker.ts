// The whole of a worker, for Node and browsers. The build turns it into a string, so no bundler has to find it.
import { type Assignment, prepare, type Report, runNextTask } from "./protocol.ts";

let last: { arena: number; instance: WebAssembly.Instance } | undefined;

function work({ assignment, thread }: { assignment: Assignment; thread: number }): Report {
  const { arena, module, memory } = assignment;
  try {
    if (last?.arena !== arena) last = { arena, instance: new WebAssembly.Instance(module, { env: { memory } }) };
    const kernel = prepare(last.instance, assignment.kernel, assignment.inputs);
    while (runNextTask(kernel, assignment, thread));
    return { arena };
  } catch (error) {
    return { arena, error: String(error) };
  }
}

const port = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
if (port) port.on("message", (message) => port.postMessage(work(message)));
else self.onmessage = (event) => self.postMessage(work(event.data));

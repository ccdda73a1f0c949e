import type { ComputeOptions, Context, Files } from "../context.ts";
import { InputError, within } from "../errors.ts";
import { placeInJob, type ResolvedJob } from "../job/resolve.ts";
import type { Provenance, Warning } from "../result/types.ts";

export interface RunOptions extends ComputeOptions {
  /** Where the job's files come from. */
  readonly files?: Files;
}

/** The context of one run, and what it has recorded so far. */
export interface RunRecord {
  readonly context: Context;
  readonly warnings: readonly Warning[];
  filesRead(): Provenance["files"];
}

/** Files that are held in memory, by path. */
export function memoryFiles(contents: Readonly<Record<string, Uint8Array | string>>): Files {
  return {
    async read(path) {
      const name = path.replace(/^\.\//, "");
      if (!Object.hasOwn(contents, name)) throw new InputError(`the file "${path}" was not supplied with the job.`);
      const content = contents[name];
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
  };
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function startRun({ files = memoryFiles({}), threads, signal, onProgress, onWarning }: RunOptions): RunRecord {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads must be a whole number of at least 1, but is ${threads}.`);
  }
  const warnings: Warning[] = [];
  const read = new Map<string, Provenance["files"][number]>();
  const context: Context = {
    threads,
    signal: signal ?? new AbortController().signal,
    files: {
      async read(path) {
        const bytes = await files.read(path);
        read.set(path, { path, bytes: bytes.length, sha256: await sha256(bytes) });
        return bytes;
      },
    },
    onProgress(progress) {
      // So a model that reports its progress can be cancelled without doing more.
      signal?.throwIfAborted();
      onProgress?.(progress);
    },
    onWarning(warning) {
      if (warnings.some(({ code, message }) => code === warning.code && message === warning.message)) return;
      warnings.push(warning);
      onWarning?.(warning);
    },
  };
  return { context, warnings, filesRead: () => [...read.values()] };
}

/** Builds the scatterer, and hands it with the params to one of the model's functions. */
export async function execute<T>(
  { job, kind, keys, params }: ResolvedJob,
  context: Context,
  work: (scatterer: never, params: never, context: Context) => T | Promise<T>,
): Promise<T> {
  context.signal.throwIfAborted();
  const scatterer = await within("scatterer", () => kind?.build(keys as never, context));
  try {
    const outcome = await work(scatterer as never, params as never, context);
    context.signal.throwIfAborted();
    return outcome;
  } catch (error) {
    throw placeInJob(error, job);
  }
}

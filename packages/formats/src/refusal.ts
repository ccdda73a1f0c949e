import { InputError } from "@scatterkit/kernel";

/** The refusal of a data file. Its place is part of the message, since a problem's `file` and `line` are the job's. */
export function refusal(name: string, message: string, line?: number): InputError {
  return new InputError(`${name}${line === undefined ? "" : `, line ${line}`}: ${message}`);
}

/** Refuses a file of over `most` bytes. */
export function checkFileSize(name: string, bytes: number, most: number): void {
  if (bytes <= most) return;
  const sizes = `${Math.ceil(bytes / 1e6)} MB, over the limit of ${most / 1e6} MB`;
  throw refusal(name, `the file has ${sizes}. Split it, or keep only the part that is needed.`);
}

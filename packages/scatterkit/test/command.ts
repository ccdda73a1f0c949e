import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../bin/scatterkit.js", import.meta.url));

export function scatterkit(
  cwd: string,
  args: string | string[],
  input?: string | Uint8Array,
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [COMMAND, ...(typeof args === "string" ? args.split(" ") : args)], {
    cwd,
    input,
    encoding: "utf8",
  });
}

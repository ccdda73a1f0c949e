import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestContext } from "vitest";

const PYTHON = process.env.SCATTERKIT_PYTHON ?? "python3";

/** Skips the test if the default Python lacks these modules. One that was named must have them. */
export function needPython(context: TestContext, modules: string): void {
  if (spawnSync(PYTHON, ["-c", `import ${modules}`]).status === 0) return;
  const message = `${PYTHON} lacks one of ${modules}; set SCATTERKIT_PYTHON to a Python that has them.`;
  if (process.env.SCATTERKIT_PYTHON !== undefined) throw new Error(message);
  console.warn(`Skipped: ${message}`);
  context.skip(message);
}

/** Runs a script in a scratch folder with these files. Returns the JSON that it prints, and the files that it leaves. */
export function runPython(
  script: string,
  files: Record<string, Uint8Array> = {},
): { printed: unknown; files: Record<string, Uint8Array> } {
  const cwd = mkdtempSync(join(tmpdir(), "scatterkit-"));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    const output = execFileSync(PYTHON, ["-c", script], { cwd, encoding: "utf8" });
    const left = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]);
    return { printed: JSON.parse(output || "null"), files: Object.fromEntries(left) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

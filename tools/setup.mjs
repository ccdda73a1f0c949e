// Installs and builds the workspace, given only Node and npm. Steps that are up to date are skipped.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
const env = { ...process.env, CI: "true", NX_DAEMON: "false", NX_NO_CLOUD: "true" };

/** Runs the pinned pnpm, and shows its output only if it fails. */
function pnpm(args) {
  const run = spawnSync(`npx --yes ${packageManager} ${args}`, { env, shell: true, encoding: "utf8" });
  if (run.status === 0) return;
  console.error(`${run.stdout}${run.stderr}\nSetting up failed at: pnpm ${args}`);
  process.exit(1);
}

function isInstalled() {
  const installed = "node_modules/.pnpm/lock.yaml";
  return existsSync(installed) && readFileSync(installed).equals(readFileSync("pnpm-lock.yaml"));
}

if (!isInstalled()) {
  console.error("Installing dependencies...");
  rmSync("node_modules", { recursive: true, force: true });
  pnpm("install --frozen-lockfile");
}
console.error("Building...");
pnpm("exec nx run-many -t build --outputStyle=static");

// Builds the package in the current folder: generated sources, then dist/*.js, then dist/*.d.ts.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundle } from "./bundle.mjs";
import { generate } from "./generate.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const tsc = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

try {
  await generate(manifest);
  rmSync("dist", { recursive: true, force: true });
  await bundle(manifest);
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.json"], { stdio: "inherit" });
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

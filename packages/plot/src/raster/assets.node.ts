// `#raster-assets` in Node.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import type { RasterAssets } from "./assets.ts";

/**
 * During the first picture, Node 20 spends a second of CPU on optimising resvg, whose unoptimised code needs a fifth
 * of that. So this one module is compiled without dynamic tiering, which V8 records for each module. The other flag
 * must stay off because functions are compiled on first use, but it affects no module that has dynamic tiering: the
 * solvers are optimised as usual. Other versions of V8, and a user's own choice of flags, are left alone.
 */
function compile(bytes: BufferSource): WebAssembly.Module {
  const chosen = process.execArgv.some((flag) => /^--.*(tier|liftoff)/.test(flag));
  if (chosen || !process.versions.v8.startsWith("11.")) return new WebAssembly.Module(bytes);
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString("--wasm-dynamic-tiering");
  }
}

export async function loadAssets(): Promise<RasterAssets> {
  const { resolve } = createRequire(import.meta.url);
  const [wasm, font] = await Promise.all([
    readFile(resolve("@resvg/resvg-wasm/index_bg.wasm")),
    readFile(resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
  ]);
  return { wasm: compile(new Uint8Array(wasm)), font };
}

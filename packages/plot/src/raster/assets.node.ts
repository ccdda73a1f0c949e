// `#raster-assets` in Node.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { RasterAssets } from "./assets.ts";

export async function loadAssets(): Promise<RasterAssets> {
  const { resolve } = createRequire(import.meta.url);
  const [wasm, font] = await Promise.all([
    readFile(resolve("@resvg/resvg-wasm/index_bg.wasm")),
    readFile(resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
  ]);
  return { wasm: new WebAssembly.Module(new Uint8Array(wasm)), font };
}

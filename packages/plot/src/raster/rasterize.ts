import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { loadAssets } from "#raster-assets";

/** resvg does not know `image-rendering: pixelated`, and would blur a heat map's cells, slowly. */
const NEAREST_PIXEL = 1;

/** The font, once the rasterizer is ready. */
let ready: Promise<Uint8Array> | undefined;

async function start(): Promise<Uint8Array> {
  const { wasm, font } = await loadAssets();
  try {
    await initWasm(wasm);
  } catch (error) {
    // resvg starts once in a process, and the program or another copy of this package may have done that.
    if (!(error instanceof Error && error.message.startsWith("Already initialized"))) throw error;
  }
  return font;
}

export async function rasterize(svg: string, scale: number): Promise<Uint8Array> {
  ready ??= start().catch((error: unknown) => {
    // A failed download may succeed next time.
    ready = undefined;
    throw error;
  });
  // Without a font of its own, resvg silently leaves out all text.
  const font = { fontBuffers: [await ready] };
  const fitTo = { mode: "zoom", value: scale } as const;
  const drawing = new Resvg(svg, { font, fitTo, imageRendering: NEAREST_PIXEL, background: "#ffffff" });
  try {
    const image = drawing.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    drawing.free();
  }
}

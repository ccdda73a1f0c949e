// `#raster-assets` in browsers.

export interface RasterAssets {
  readonly wasm: WebAssembly.Module;
  /** A TrueType file. */
  readonly font: Uint8Array;
}

async function download(url: URL): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`PNG output needs ${url}, but the server answered ${response.status}`);
  return response.arrayBuffer();
}

export async function loadAssets(): Promise<RasterAssets> {
  // Bundlers recognise this exact form, and copy the files beside the script.
  const [wasm, font] = await Promise.all([
    download(new URL("@resvg/resvg-wasm/index_bg.wasm", import.meta.url)),
    download(new URL("dejavu-fonts-ttf/ttf/DejaVuSans.ttf", import.meta.url)),
  ]);
  return { wasm: await WebAssembly.compile(wasm), font: new Uint8Array(font) };
}

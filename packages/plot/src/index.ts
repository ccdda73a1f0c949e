export type { RenderOptions } from "./options.ts";
export { renderPng, renderSvg } from "./render.ts";

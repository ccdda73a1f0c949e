export { decodePng } from "./png/decode.ts";
export { encodePng } from "./png/encode.ts";
export type { PaletteImage, SampleImage } from "./png/image.ts";

// PNG as in the W3C's Portable Network Graphics specification: colour type 3, eight bits a pixel, not interlaced.
import { zlibSync } from "fflate";
import { concatenate, crc32 } from "./bytes.ts";

/** A picture of at most 256 colours. */
export interface PaletteImage {
  readonly width: number;
  readonly height: number;
  /** Each pixel's place in the palette. Row-major: [y][x], from the top left. */
  readonly pixels: Uint8Array;
  /** [colour][red, green, blue, opacity], each from 0 to 255. */
  readonly palette: Uint8Array;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

/** The data's length, the type, the data, and a checksum of type and data. */
function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function checkImage({ width, height, pixels, palette }: PaletteImage): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || pixels.length !== width * height) {
    throw new RangeError(`${pixels.length} pixels do not make an image of ${width} by ${height}`);
  }
  const colors = palette.length / 4;
  if (!Number.isInteger(colors) || colors < 1 || colors > 256) {
    throw new RangeError(`a palette has 1 to 256 colours of 4 bytes each, not ${palette.length} bytes`);
  }
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] >= colors) throw new RangeError(`pixel ${i} has colour ${pixels[i]} of a palette of ${colors}`);
  }
}

/** The bytes of a PNG file. Throws a RangeError if the pixels do not fit the size or the palette. */
export function encodePng(image: PaletteImage): Uint8Array {
  checkImage(image);
  const { width, height, pixels, palette } = image;
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8); // bits a pixel
  header.setUint8(9, 3); // colour type

  // Each row starts with its filter type, here 0: none.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);

  const colors = palette.filter((_, i) => i % 4 !== 3);
  const opacities = palette.filter((_, i) => i % 4 === 3);
  return concatenate([
    SIGNATURE,
    chunk("IHDR", new Uint8Array(header.buffer)),
    chunk("PLTE", colors),
    chunk("tRNS", opacities),
    chunk("IDAT", zlibSync(rows)),
    chunk("IEND", new Uint8Array(0)),
  ]);
}

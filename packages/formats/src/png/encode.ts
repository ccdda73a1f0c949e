import { zlibSync } from "fflate";
import { concatenate, crc32 } from "../bytes.ts";
import { COLOR_TYPES, PALETTE_TYPE, type PaletteImage, type SampleImage, SIGNATURE } from "./image.ts";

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

function checkSize({ width, height }: PaletteImage | SampleImage, pixels: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || pixels !== width * height) {
    throw new RangeError(`${pixels} pixels do not make an image of ${width} by ${height}`);
  }
}

/** A file that is not interlaced. `chunks` go between the header and the data. */
function assemble({ width, height, samples }: SampleImage, colorType: number, chunks: Uint8Array[]): Uint8Array {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8 * samples.BYTES_PER_ELEMENT);
  header.setUint8(9, colorType);

  // Each row starts with its filter type, here 0: none. Samples of 16 bits are big-endian.
  const rows = new Uint8Array(samples.byteLength + height);
  const perRow = samples.length / height;
  for (let y = 0; y < height; y++) {
    const row = samples.subarray(y * perRow, (y + 1) * perRow);
    const start = y * (row.byteLength + 1) + 1;
    if (row.BYTES_PER_ELEMENT === 1) rows.set(row, start);
    else {
      for (let i = 0; i < perRow; i++) {
        rows[start + 2 * i] = row[i] >> 8;
        rows[start + 2 * i + 1] = row[i];
      }
    }
  }
  return concatenate([
    Uint8Array.from(SIGNATURE, (character) => character.charCodeAt(0)),
    chunk("IHDR", new Uint8Array(header.buffer)),
    ...chunks,
    chunk("IDAT", zlibSync(rows)),
    chunk("IEND", new Uint8Array(0)),
  ]);
}

function encodePaletteImage(image: PaletteImage): Uint8Array {
  const { width, height, pixels, palette } = image;
  checkSize(image, pixels.length);
  const colors = palette.length / 4;
  if (!Number.isInteger(colors) || colors < 1 || colors > 256) {
    throw new RangeError(`a palette has 1 to 256 colours of 4 bytes each, not ${palette.length} bytes`);
  }
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] >= colors) throw new RangeError(`pixel ${i} has colour ${pixels[i]} of a palette of ${colors}`);
  }
  return assemble({ width, height, channels: 1, samples: pixels }, PALETTE_TYPE, [
    chunk(
      "PLTE",
      palette.filter((_, i) => i % 4 !== 3),
    ),
    chunk(
      "tRNS",
      palette.filter((_, i) => i % 4 === 3),
    ),
  ]);
}

/**
 * The bytes of a PNG file, with 16 bits a sample for a Uint16Array. Throws a RangeError if the pixels do not fit the
 * size or the palette.
 */
export function encodePng(image: PaletteImage | SampleImage): Uint8Array {
  if ("palette" in image) return encodePaletteImage(image);
  const colorType = COLOR_TYPES[image.channels - 1];
  if (colorType === undefined) throw new RangeError(`an image has 1 to 4 channels, not ${image.channels}`);
  checkSize(image, image.samples.length / image.channels);
  return assemble(image, colorType, []);
}

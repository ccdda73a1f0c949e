import { crc32, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodePng } from "../src/png.ts";

/** The chunks of a file by type, after checking its signature and every checksum. */
function readChunks(png: Uint8Array): Map<string, Buffer> {
  const bytes = Buffer.from(png);
  expect(bytes.toString("latin1", 0, 8)).toBe("\x89PNG\r\n\x1a\n");
  const chunks = new Map<string, Buffer>();
  for (let start = 8; start < bytes.length; ) {
    const end = start + 8 + bytes.readUInt32BE(start);
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(start + 4, end)));
    chunks.set(bytes.toString("latin1", start + 4, start + 8), bytes.subarray(start + 8, end));
    start = end + 4;
  }
  return chunks;
}

const side = fc.integer({ min: 1, max: 20 });
const images = fc.tuple(side, side, fc.integer({ min: 1, max: 256 })).chain(([width, height, colors]) =>
  fc.record({
    width: fc.constant(width),
    height: fc.constant(height),
    pixels: fc.uint8Array({ minLength: width * height, maxLength: width * height, max: colors - 1 }),
    palette: fc.uint8Array({ minLength: 4 * colors, maxLength: 4 * colors }),
  }),
);

test("zlib reads back the pixels, colours and opacities of any image", () => {
  fc.assert(
    fc.property(images, (image) => {
      const chunks = readChunks(encodePng(image));
      expect([...chunks.keys()]).toEqual(["IHDR", "PLTE", "tRNS", "IDAT", "IEND"]);
      const [header, colors, opacities, data] = chunks.values();
      expect([...header]).toEqual([0, 0, 0, image.width, 0, 0, 0, image.height, 8, 3, 0, 0, 0]);
      const palette = [...opacities].flatMap((opacity, i) => [...colors.subarray(3 * i, 3 * i + 3), opacity]);
      expect(palette).toEqual([...image.palette]);
      const unfiltered = [...image.pixels].flatMap((pixel, i) => (i % image.width === 0 ? [0, pixel] : [pixel]));
      expect([...inflateSync(data)]).toEqual(unfiltered);
    }),
  );
});

test("pixels that do not fit the size or the palette are refused", () => {
  const image = { width: 2, height: 1, pixels: Uint8Array.of(0, 1), palette: new Uint8Array(8) };
  expect(() => encodePng({ ...image, height: 2 })).toThrow("2 pixels do not make an image of 2 by 2");
  expect(() => encodePng({ ...image, width: 0, pixels: new Uint8Array(0) })).toThrow(RangeError);
  expect(() => encodePng({ ...image, palette: new Uint8Array(4) })).toThrow("pixel 1 has colour 1");
  expect(() => encodePng({ ...image, palette: new Uint8Array(4 * 257) })).toThrow("1 to 256 colours");
});

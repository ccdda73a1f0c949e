import { InputError } from "@scatterkit/kernel";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "../src/index.ts";

const ENCODERS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

describe("decodeText", () => {
  it.each(Object.keys(ENCODERS))("reads any text in %s with a byte order mark", (encoding) => {
    fc.assert(
      fc.property(fc.string({ unit: "grapheme" }), (text) => {
        expect(decodeText(ENCODERS[encoding](`\ufeff${text}`), "a.txt")).toBe(text);
      }),
    );
  });

  it.each(Object.keys(ENCODERS))("recognises %s without a mark", (encoding) => {
    expect(decodeText(ENCODERS[encoding]("a (µm);名\n1;2\n"), "a.txt")).toBe("a (µm);名\n1;2\n");
  });

  it("falls back on Windows-1252, also where it differs from Latin-1", () => {
    const bytes = Uint8Array.of(0x80, 0x85, 0x93, 0x96, 0x99, 0x9f, 0xb0, 0xb5, 0x6d);
    expect(decodeText(bytes, "a.txt")).toBe("€…“–™Ÿ°µm");
  });

  it("makes all line ends alike", () => {
    expect(decodeText(Buffer.from("a\r\nb\rc\nd\x1a"), "a.txt")).toBe("a\nb\nc\nd");
  });

  it.each([
    ["a workbook", Buffer.from("PK\x03\x04abc"), /a\.csv: .*xlsx.*CSV/],
    ["an image", Buffer.from("\x89PNG\r\n", "latin1"), /PNG image/],
    ["doubles", new Uint8Array(Float64Array.of(1, 2, 3).buffer), /binary/],
    ["small integers", new Uint8Array(Int16Array.of(1, 2, 3, 4).buffer), /binary/],
    ["half a UTF-16 character", Buffer.from("\ufeffabc", "utf16le").subarray(0, 7), /cut short/],
  ])("refuses %s", (_, bytes, message) => {
    expect(() => decodeText(bytes, "a.csv")).toThrow(InputError);
    expect(() => decodeText(bytes, "a.csv")).toThrow(message);
  });
});

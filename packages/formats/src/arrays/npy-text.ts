// NumPy's unicode arrays: each text is UTF-32, padded with zeros to the length of the longest.
import { sizeOf } from "@scatterkit/kernel";
import { refusal } from "../refusal.ts";
import { allocateNpy, type NpyContent } from "./npy-header.ts";

export function encodeNpyTexts(texts: readonly string[], shape: readonly number[]): Uint8Array {
  const width = texts.reduce((most, text) => Math.max(most, text.length), 1);
  const { file, offset } = allocateNpy(`U${width}`, shape, 4 * width * texts.length);
  const codes = new Uint32Array(file.buffer, offset);
  texts.forEach((text, i) => {
    let at = i * width;
    for (const character of text) codes[at++] = character.codePointAt(0) ?? 0;
  });
  return file;
}

export function readTexts({ data, shape, itemBytes, littleEndian }: NpyContent, name: string): string[] {
  return Array.from({ length: sizeOf(shape) }, (_, i) => {
    let text = "";
    for (let at = i * itemBytes; at < (i + 1) * itemBytes; at += 4) {
      const code = data.getUint32(at, littleEndian);
      if (code === 0) break;
      if (code > 0x10ffff) throw refusal(name, "a text in it is damaged. Save or copy the file again.");
      text += String.fromCodePoint(code);
    }
    return text;
  });
}

import { INK } from "../theme.ts";
import { element, escapeXml } from "./markup.ts";

/**
 * Advance widths of DejaVu Sans in em, from its hmtx table, rounded up to a multiple of 0.04. A table lets the layout
 * be the same everywhere without loading the font. The fallback fonts are about as wide, or narrower.
 */
const WIDTH_CLASSES: readonly (readonly [number, string])[] = [
  [0.28, "'ijl"],
  [0.32, " ,.IJ·’"],
  [0.36, "/:;\\f|ι"],
  [0.4, "()-[]t"],
  [0.44, "!r⁰¹²³⁴⁵⁶⁷⁸⁹"],
  [0.48, '"'],
  [0.52, "*_`°–"],
  [0.56, "?Lcsz⁻εζνξΓ"],
  [0.6, "Fkvxyγκλυχ"],
  [0.64, "$0123456789EPSTYabdeghnopqu{}µβδηθμπρστΣ"],
  [0.68, "Kαφψ"],
  [0.72, "ABCRVXZΔΛ"],
  [0.76, "HNUΠ"],
  [0.8, "&DGOQΘΦΨΩ"],
  [0.84, "#+<=>^w~−×±ω"],
  [0.88, "M"],
  [0.96, "%"],
  [1, "@Wm"],
];
const WIDTHS = new Map(WIDTH_CLASSES.flatMap(([width, letters]) => [...letters].map((letter) => [letter, width])));

function letterWidth(letter: string): number {
  // An accented letter is as wide as its base. Anything else gets the benefit of the doubt.
  return WIDTHS.get(letter) ?? WIDTHS.get(letter.normalize("NFD")[0]) ?? (/\p{Ll}/u.test(letter) ? 0.8 : 1.1);
}

/** In pixels, at a font size in pixels. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter);
  return width * size;
}

/** Drops what XML 1.0 forbids and other control characters, and gives negative numbers a real minus sign. */
export function cleanText(text: string): string {
  return text
    .replace(/[\t\r]/g, " ")
    .replace(/(?!\n)[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "")
    .replace(/(^|[\s(=[])-(?=\.?\d)/g, "$1−")
    .trim();
}

/** Lines of text, ready to place. */
export interface TextBlock {
  readonly lines: readonly string[];
  readonly size: number;
  readonly width: number;
  readonly height: number;
}

const LINE_HEIGHT = 1.3;

function breakLines(paragraph: string, size: number, room: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of paragraph.split(/ +/)) {
    const longer = line === "" ? word : `${line} ${word}`;
    if (textWidth(longer, size) <= room) {
      line = longer;
      continue;
    }
    if (line !== "") lines.push(line);
    line = "";
    // Letter by letter, because a word such as a file's path may be longer than a line.
    for (const letter of word) {
      if (line !== "" && textWidth(line + letter, size) > room) {
        lines.push(line);
        line = "";
      }
      line += letter;
    }
  }
  return [...lines, line];
}

/** Breaks lines of about equal length, so that no last word is left alone. */
function balanceLines(paragraph: string, size: number, room: number): string[] {
  let lines = breakLines(paragraph, size, room);
  const longestWord = paragraph.split(" ").reduce((most, word) => Math.max(most, textWidth(word, size)), size);
  for (let less = 0.95 * room; lines.length > 1 && less >= longestWord; less *= 0.95) {
    const shorter = breakLines(paragraph, size, less);
    if (shorter.length > lines.length) break;
    lines = shorter;
  }
  return lines;
}

/** Sets a user's text in lines no wider than `room`. No text gives a block of no height. */
export function typeset(text: string | undefined, size: number, room = Number.POSITIVE_INFINITY): TextBlock {
  const clean = cleanText(text ?? "");
  const lines = clean === "" ? [] : clean.split("\n").flatMap((paragraph) => balanceLines(paragraph, size, room));
  const width = lines.reduce((most, line) => Math.max(most, textWidth(line, size)), 0);
  return { lines, size, width, height: lines.length * size * LINE_HEIGHT };
}

export interface TextStyle {
  readonly anchor?: "start" | "middle" | "end";
  readonly fill?: string;
  /** Turned about (x, y) to read upwards. */
  readonly upwards?: boolean;
}

/** Draws a block with its anchor at x, and half of its height on either side of y. */
export function drawText(block: TextBlock, x: number, y: number, style: TextStyle = {}): string {
  const { anchor = "middle", fill = INK, upwards } = style;
  const { lines, size } = block;
  const transform = upwards ? `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` : undefined;
  // Editors differ over `dominant-baseline`, so the baseline is placed by hand: digits are 0.73 em high.
  const baseline = (row: number): number => y + (row - (lines.length - 1) / 2) * size * LINE_HEIGHT + 0.365 * size;
  const attributes = { "font-size": size, "text-anchor": anchor, fill, transform };
  return lines.map((line, row) => element("text", { x, y: baseline(row), ...attributes }, escapeXml(line))).join("");
}

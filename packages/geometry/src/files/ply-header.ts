// The header of Stanford's polygon format (Turk 1994).
import { refusal } from "@scatterkit/formats";
import { quote } from "@scatterkit/kernel";
import { parseCount, type ScalarType } from "./records.ts";
import type { Scanner } from "./scanner.ts";

export interface Property {
  /** In lower case. */
  readonly name: string;
  readonly type: ScalarType;
  /** For a list, the type of its length. */
  readonly lengthType?: ScalarType;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;

export interface PlyHeader {
  readonly format: (typeof FORMATS)[number];
  readonly elements: readonly Element[];
}

const TYPES: Readonly<Record<string, ScalarType>> = {
  char: "i1",
  int8: "i1",
  uchar: "u1",
  uint8: "u1",
  short: "i2",
  int16: "i2",
  ushort: "u2",
  uint16: "u2",
  int: "i4",
  int32: "i4",
  uint: "u4",
  uint32: "u4",
  int64: "i8",
  uint64: "u8",
  float: "f4",
  float32: "f4",
  double: "f8",
  float64: "f8",
};

function parseProperty(words: readonly string[], scanner: Scanner): Property {
  const typeOf = (word = ""): ScalarType => {
    if (Object.hasOwn(TYPES, word)) return TYPES[word];
    throw scanner.refusal(`${quote(word)} is no type of PLY. Use ${Object.keys(TYPES).join(", ")}.`);
  };
  if (words[0] !== "list") return { type: typeOf(words[0]), name: words.slice(1).join(" ") };
  return { lengthType: typeOf(words[1]), type: typeOf(words[2]), name: words.slice(3).join(" ") };
}

/** Leaves the scanner at the first byte of the data. */
export function readPlyHeader(scanner: Scanner): PlyHeader {
  scanner.hasMore();
  if (!scanner.takeWord("ply")) {
    throw refusal(scanner.name, 'this is no PLY file: it does not start with "ply". Check the ending of its name.');
  }
  let format: PlyHeader["format"] | undefined;
  const elements: Element[] = [];
  while (scanner.hasMore()) {
    const [keyword, ...words] = scanner.words().map((word) => word.toLowerCase());
    if (keyword === "end_header") {
      if (!format) throw scanner.refusal(`the header names no format. Add a line "format ${FORMATS.join(" | ")} 1.0".`);
      scanner.skipLine();
      return { format, elements };
    }
    if (keyword === "format") format = FORMATS.find((known) => known === words[0]);
    else if (keyword === "element")
      elements.push({ name: words[0], count: parseCount(words[1], scanner), properties: [] });
    else if (keyword === "property" && elements.length > 0)
      elements.at(-1)?.properties.push(parseProperty(words, scanner));
    else if (!/^(comment|obj_info|created|#)/.test(keyword)) {
      throw scanner.refusal(
        `${quote(keyword)} does not belong here in a PLY header. Remove the line, or add end_header.`,
      );
    }
  }
  throw refusal(scanner.name, "the header has no end_header, so the file is cut short. Save or copy it again.");
}

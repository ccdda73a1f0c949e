// What PLY and PCD share: a header that counts records of typed fields.
import { refusal } from "@scatterkit/formats";
import { type InputError, quote } from "@scatterkit/kernel";
import type { Scanner } from "./scanner.ts";

/** NumPy's names: a letter for signed, unsigned or floating, and the size in bytes. */
export type ScalarType = "i1" | "u1" | "i2" | "u2" | "i4" | "u4" | "i8" | "u8" | "f4" | "f8";

/** Where a field's values go: that of record i to `values[offset + i * stride]`. */
export interface Column {
  readonly values: Float64Array;
  readonly offset: number;
  readonly stride: number;
}

export function bytesOf(type: ScalarType): number {
  return type.charCodeAt(1) - 48;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readScalar(view: DataView, type: ScalarType, at: number, littleEndian: boolean): number {
  switch (type) {
    case "f4":
      return view.getFloat32(at, littleEndian);
    case "f8":
      return view.getFloat64(at, littleEndian);
    case "u1":
      return view.getUint8(at);
    case "i4":
      return view.getInt32(at, littleEndian);
    case "u4":
      return view.getUint32(at, littleEndian);
    case "i1":
      return view.getInt8(at);
    case "i2":
      return view.getInt16(at, littleEndian);
    case "u2":
      return view.getUint16(at, littleEndian);
    case "i8":
      return Number(view.getBigInt64(at, littleEndian));
    case "u8":
      return Number(view.getBigUint64(at, littleEndian));
  }
}

/** A binary field: that of record i is at byte `start + i * step`. */
export interface FieldPlace {
  readonly type: ScalarType;
  readonly start: number;
  readonly step: number;
  readonly littleEndian: boolean;
}

export function readColumn(view: DataView, place: FieldPlace, { values, offset, stride }: Column): void {
  const { type, start, step, littleEndian } = place;
  for (let to = offset, at = start; to < values.length; to += stride, at += step) {
    values[to] = readScalar(view, type, at, littleEndian);
  }
}

/** Collects chosen fields of `count` records into arrays. */
export class Columns {
  /** By the field's place in a record. */
  readonly targets: (Column | undefined)[];
  readonly #names: readonly string[];
  readonly #count: number;

  constructor(names: readonly string[], count: number) {
    this.targets = names.map(() => undefined);
    this.#names = names;
    this.#count = count;
  }

  /** The array, [record][name], that these fields will be read into. Nothing if one of them is absent. */
  want(...names: string[]): Float64Array | undefined {
    const places = names.map((name) => this.#names.indexOf(name));
    if (places.includes(-1)) return undefined;
    const values = new Float64Array(this.#count * names.length);
    places.forEach((place, offset) => {
      this.targets[place] = { values, offset, stride: names.length };
    });
    return values;
  }
}

/** A count in a header. */
export function parseCount(word: string | undefined, scanner: Scanner): number {
  if (word !== undefined && /^\d{1,15}$/.test(word)) return Number(word);
  throw scanner.refusal(`expected a count in the header, but got ${quote(word)}. Save or copy the file again.`);
}

/** `announced` is what the header counts: "5 points". */
export function cutShort(name: string, announced: string): InputError {
  const cause = `the header announces ${announced}, but the file is too short for that`;
  return refusal(name, `${cause}: it is cut short or damaged. Save or copy it again.`);
}

/** Refuses data that the header has not counted. Blanks, and the zeros that PCL pads with, are none. */
export function checkEnd(scanner: Scanner): void {
  if (!scanner.hasMore()) return;
  const cause = `${scanner.remaining} bytes follow the data that the header announces`;
  throw refusal(scanner.name, `${cause}. Correct the header's counts, or save the file again.`);
}

/** Call it after the last field of a record of text. */
export function checkLineEnd(scanner: Scanner): void {
  if (scanner.hasMoreInLine()) throw scanner.refusal("the values do not fit the header's fields. Correct one of them.");
}

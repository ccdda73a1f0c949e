// The records of one element of a PLY file.
import type { Fans } from "./lists.ts";
import type { Element, PlyHeader } from "./ply-header.ts";
import {
  bytesOf,
  type Column,
  checkLineEnd,
  cutShort,
  readColumn,
  readScalar,
  type ScalarType,
  viewOf,
} from "./records.ts";
import type { Scanner } from "./scanner.ts";

/** What is kept of an element. */
export interface Wanted {
  /** By property. */
  readonly targets?: readonly (Column | undefined)[];
  /** The list that holds polygons, and where they go. */
  readonly polygons?: { readonly property: number; readonly fans: Fans };
}

function tooShort({ name }: Scanner, element: Element): Error {
  return cutShort(name, `${element.count} of the element ${element.name}`);
}

/** With every list empty. */
function leastRecordBytes({ properties }: Element): number {
  return properties.reduce((sum, { type, lengthType }) => sum + bytesOf(lengthType ?? type), 0);
}

/** Refuses counts that the rest of the file cannot hold. Call it before allocating. */
export function checkCounts(scanner: Scanner, { format, elements }: PlyHeader): void {
  // In text a value takes a digit and a blank, but for the last.
  let left = scanner.remaining + (format === "ascii" ? 1 : 0);
  for (const element of elements) {
    left -= element.count * (format === "ascii" ? 2 * element.properties.length : leastRecordBytes(element));
    if (left < 0) throw tooShort(scanner, element);
  }
}

/** `next` reads one value, and `endRecord` is called after each record. */
function walk(
  scanner: Scanner,
  element: Element,
  { targets = [], polygons }: Wanted,
  next: (type: ScalarType) => number,
  endRecord?: (scanner: Scanner) => void,
): void {
  const { count, properties } = element;
  for (let record = 0; record < count; record++) {
    for (let i = 0; i < properties.length; i++) {
      const { type, lengthType } = properties[i];
      const value = next(lengthType ?? type);
      if (lengthType === undefined) {
        const column = targets[i];
        if (column) column.values[column.offset + record * column.stride] = value;
        continue;
      }
      if (value !== value >>> 0 || value > scanner.remaining) throw tooShort(scanner, element);
      const fans = polygons?.property === i ? polygons.fans : undefined;
      fans?.startPolygon();
      for (let left = value; left > 0; left--) {
        const item = next(type);
        // What is no index becomes -1, which the range check then refuses.
        fans?.addCorner(item === (item | 0) ? item : -1);
      }
    }
    endRecord?.(scanner);
  }
}

/** The usual binary faces, and nothing else in a record: a count in one byte, then indices of four. */
function readPlainFaces(scanner: Scanner, element: Element, fans: Fans, littleEndian: boolean): void {
  const { bytes } = scanner;
  const view = viewOf(bytes);
  let { at } = scanner;
  for (let face = 0; face < element.count; face++) {
    if (at >= bytes.length || at + 4 * bytes[at] >= bytes.length) throw tooShort(scanner, element);
    fans.startPolygon();
    for (let left = bytes[at++]; left > 0; left--, at += 4) fans.addCorner(view.getInt32(at, littleEndian));
  }
  scanner.at = at;
}

export function readElement(scanner: Scanner, { format }: PlyHeader, element: Element, wanted: Wanted = {}): void {
  const { count, properties } = element;
  if (properties.length === 0) return;
  if (format === "ascii") {
    const next = (): number => {
      if (!scanner.hasMore()) throw tooShort(scanner, element);
      return scanner.number();
    };
    walk(scanner, element, wanted, next, checkLineEnd);
    return;
  }
  const view = viewOf(scanner.bytes);
  const littleEndian = format === "binary_little_endian";
  const [first] = properties;
  if (wanted.polygons && properties.length === 1 && first.lengthType === "u1" && /[iu]4/.test(first.type)) {
    readPlainFaces(scanner, element, wanted.polygons.fans, littleEndian);
    return;
  }
  if (properties.some(({ lengthType }) => lengthType)) {
    walk(scanner, element, wanted, (type) => {
      const { at } = scanner;
      scanner.at += bytesOf(type);
      if (scanner.remaining < 0) throw tooShort(scanner, element);
      return readScalar(view, type, at, littleEndian);
    });
    return;
  }
  const step = leastRecordBytes(element);
  if (count * step > scanner.remaining) throw tooShort(scanner, element);
  let start = scanner.at;
  properties.forEach(({ type }, i) => {
    const column = wanted.targets?.[i];
    if (column) readColumn(view, { type, start, step, littleEndian }, column);
    start += bytesOf(type);
  });
  scanner.at += count * step;
}

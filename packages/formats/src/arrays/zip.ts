// ZIP archives with stored entries, as `numpy.savez` writes them (PKWARE's APPNOTE.TXT, section 4.3).
// fflate is not used here: it checks no checksum, and its tables would double the time that importing this package takes.
import { InputError, quote } from "@scatterkit/kernel";
import { concatenate, crc32 } from "../bytes.ts";
import { refusal } from "../refusal.ts";

/** Offsets have 32 bits without the ZIP64 extension. */
const MOST_BYTES = 4e9;

const LOCAL = { signature: 0x04034b50, bytes: 30 };
const CENTRAL = { signature: 0x02014b50, bytes: 46 };
const END = { signature: 0x06054b50, bytes: 22 };

function u16(...values: number[]): number[] {
  return values.flatMap((value) => [value & 0xff, (value >>> 8) & 0xff]);
}

function u32(...values: number[]): number[] {
  return values.flatMap((value) => u16(value, value >>> 16));
}

export function zip(entries: readonly (readonly [string, Uint8Array])[]): Uint8Array {
  const parts: Uint8Array[] = [];
  const directory: number[] = [];
  let offset = 0;
  for (const [entry, data] of entries) {
    const name = new TextEncoder().encode(entry);
    // Version 2.0, names in UTF-8, stored, and always dated 1980-01-01 00:00, so that the same result is the same bytes.
    const common = [
      ...u16(20, 0x800, 0, 0, 0x21),
      ...u32(crc32(data), data.length, data.length),
      ...u16(name.length, 0),
    ];
    parts.push(Uint8Array.of(...u32(LOCAL.signature), ...common, ...name), data);
    directory.push(...u32(CENTRAL.signature), ...u16(20), ...common, ...u16(0, 0, 0), ...u32(0, offset), ...name);
    offset += LOCAL.bytes + name.length + data.length;
    if (offset > MOST_BYTES) throw new InputError("the result is over 4 GB, the limit of an NPZ file. Split the job.");
  }
  const count = entries.length;
  const end = [...u32(END.signature), ...u16(0, 0, count, count), ...u32(directory.length, offset), ...u16(0)];
  return concatenate([...parts, Uint8Array.from([...directory, ...end])]);
}

/** By its name, a function that checks an entry and returns it as a view of `bytes`. Nothing is allocated. */
export function unzip(bytes: Uint8Array, name: string): Map<string, () => Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const isAt = (record: typeof END, at: number): boolean =>
    at >= 0 && at + record.bytes <= bytes.length && long(at) === record.signature;
  const damaged = (why: string): InputError =>
    refusal(name, `the archive is cut short or damaged: ${why}. Save or copy it again.`);

  function content(entry: string, at: number): Uint8Array {
    const [method, checksum, size, local] = [short(at + 10), long(at + 16), long(at + 24), long(at + 42)];
    if (method !== 0) throw refusal(name, "the archive is compressed. Save it with numpy.savez, not savez_compressed.");
    if (!isAt(LOCAL, local)) throw damaged(`${quote(entry)} is not in its place`);
    const start = local + LOCAL.bytes + short(local + 26) + short(local + 28);
    if (start + size > bytes.length) throw damaged(`${quote(entry)} cannot have ${size} bytes`);
    const data = bytes.subarray(start, start + size);
    if (crc32(data) !== checksum) throw damaged(`${quote(entry)} fails its checksum`);
    return data;
  }

  // A comment of up to 65535 bytes may follow the last record.
  let end = bytes.length - END.bytes;
  while (!isAt(END, end)) {
    if (--end < Math.max(0, bytes.length - END.bytes - 0xffff)) throw damaged("it has no list of entries");
  }
  const entries = new Map<string, () => Uint8Array>();
  for (let left = short(end + 10), next = long(end + 16); left > 0; left--) {
    const at = next;
    if (!isAt(CENTRAL, at)) throw damaged("its list of entries breaks off");
    const nameEnd = at + CENTRAL.bytes + short(at + 28);
    const entry = new TextDecoder().decode(bytes.subarray(at + CENTRAL.bytes, nameEnd));
    entries.set(entry, () => content(entry, at));
    next = nameEnd + short(at + 30) + short(at + 32);
  }
  return entries;
}

import { type NumericArray, quote, sizeOf } from "@scatterkit/kernel";
import { bytesOf } from "../bytes.ts";
import { refusal } from "../refusal.ts";
import { allocateNpy, type NpyContent, openNpy } from "./npy-header.ts";

/** A real array, flat and row-major. */
export interface RealArray {
  readonly shape: readonly number[];
  readonly values: NumericArray;
}

/** A real or a complex array, flat and row-major. A variable of a result is one. */
export type NpyArray = { readonly shape: readonly number[] } & (
  | { readonly values: NumericArray; readonly re?: undefined; readonly im?: undefined }
  | { readonly values?: undefined; readonly re: NumericArray; readonly im: NumericArray }
);

type Reader = (data: DataView, at: number, littleEndian: boolean) => number;
type Storage = new (length: number) => NumericArray;

/** IEEE 754 binary16: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction. */
function half(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (0x400 + fraction) * 2 ** (exponent - 25));
}

const single = new DataView(new ArrayBuffer(4));

/** bfloat16 is the upper half of a float32. */
function brainFloat(bits: number): number {
  single.setUint16(0, bits);
  return single.getFloat32(0);
}

/** For each of NumPy's real types, and bfloat16, the smallest of our arrays that holds it. */
const REAL_TYPES: Readonly<Record<string, readonly [Storage, Reader]>> = {
  b1: [Uint8Array, (data, at) => Math.min(1, data.getUint8(at))],
  u1: [Uint8Array, (data, at) => data.getUint8(at)],
  i1: [Int32Array, (data, at) => data.getInt8(at)],
  u2: [Int32Array, (data, at, little) => data.getUint16(at, little)],
  i2: [Int32Array, (data, at, little) => data.getInt16(at, little)],
  i4: [Int32Array, (data, at, little) => data.getInt32(at, little)],
  u4: [Float64Array, (data, at, little) => data.getUint32(at, little)],
  i8: [Float64Array, (data, at, little) => Number(data.getBigInt64(at, little))],
  u8: [Float64Array, (data, at, little) => Number(data.getBigUint64(at, little))],
  f2: [Float32Array, (data, at, little) => half(data.getUint16(at, little))],
  bf2: [Float32Array, (data, at, little) => brainFloat(data.getUint16(at, little))],
  f4: [Float32Array, (data, at, little) => data.getFloat32(at, little)],
  f8: [Float64Array, (data, at, little) => data.getFloat64(at, little)],
};

const COMPLEX_PARTS: Readonly<Record<string, string>> = { c8: "f4", c16: "f8" };

/** NumPy's name for the type of an array. */
export function typeOf(values: NumericArray): string {
  if (values instanceof Float64Array) return "f8";
  if (values instanceof Float32Array) return "f4";
  return values instanceof Int32Array ? "i4" : "u1";
}

/** The values in the array that {@link typeOf} calls `type`; as they are for any other `type`. */
export function asType(values: NumericArray, type: string): NumericArray {
  if (type === typeOf(values) || !["f4", "i4", "u1"].includes(type)) return values;
  const converted = new REAL_TYPES[type][0](values.length);
  converted.set(values);
  return converted;
}

/** One number of each item, `offset` bytes into it, in row-major order. */
function gather(content: NpyContent, [Storage, read]: readonly [Storage, Reader], offset: number): NumericArray {
  const { shape, data, itemBytes, littleEndian } = content;
  const values = new Storage(sizeOf(shape));
  if (!content.fortranOrder && littleEndian && content.type === typeOf(values)) {
    new Uint8Array(values.buffer).set(bytesOf(data));
    return values;
  }
  if (!content.fortranOrder) {
    for (let i = 0; i < values.length; i++) values[i] = read(data, offset + i * itemBytes, littleEndian);
    return values;
  }
  const strides = shape.map((_, axis) => itemBytes * sizeOf(shape.slice(0, axis)));
  const index = shape.map(() => 0);
  for (let i = 0, at = offset; i < values.length; i++) {
    values[i] = read(data, at, littleEndian);
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      at += strides[axis];
      if (++index[axis] < shape[axis]) break;
      at -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
  return values;
}

export function readNumbers(content: NpyContent, name: string): NpyArray {
  const { type, shape, itemBytes } = content;
  if (type in COMPLEX_PARTS) {
    const part = REAL_TYPES[COMPLEX_PARTS[type]];
    return { shape, re: gather(content, part, 0), im: gather(content, part, itemBytes / 2) };
  }
  if (!(type in REAL_TYPES)) {
    throw refusal(name, `values of type ${quote(type)} cannot be read. Convert the array with astype(float).`);
  }
  const values = gather(content, REAL_TYPES[type], 0);
  if ((type === "i8" || type === "u8") && !values.every(Number.isSafeInteger)) {
    throw refusal(name, "the array holds integers of 2^53 or more, which would be rounded. Use smaller ones.");
  }
  return { shape, values };
}

/**
 * Reads an NPY file of booleans, integers, floats or complex numbers, in either byte order and in C or Fortran order.
 * The values come back row-major. `name` is the file's name in a refusal.
 */
export function decodeNpy(bytes: Uint8Array, name: string): NpyArray {
  return readNumbers(openNpy(bytes, name), name);
}

/** An NPY file. Real values keep their type; complex ones become complex128. */
export function encodeNpy({ shape, values, re, im }: NpyArray): Uint8Array {
  const size = sizeOf(shape);
  if ((values ? [values] : [re, im]).some((part) => part.length !== size)) {
    throw new RangeError(`The values do not fill an array of shape [${shape}].`);
  }
  // Typed arrays are little-endian wherever WebAssembly runs, so their bytes are written as they are.
  if (values) {
    const { file, offset } = allocateNpy(typeOf(values), shape, values.byteLength);
    file.set(bytesOf(values), offset);
    return file;
  }
  const { file, offset } = allocateNpy("c16", shape, 16 * size);
  const pairs = new Float64Array(file.buffer, offset);
  for (let i = 0; i < size; i++) {
    pairs[2 * i] = re[i];
    pairs[2 * i + 1] = im[i];
  }
  return file;
}

import { InputError } from "@scatterkit/kernel";
import { expect, it } from "vitest";
import { decodeNpy, encodeNpy } from "../src/index.ts";

function npy(descr: string, shape: string, data: ArrayBufferView): Uint8Array {
  const header = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, "latin1"), new Uint8Array(data.buffer)]);
}

it("writes the bytes that the format prescribes", () => {
  const values = Int32Array.of(1, -2, 3);
  expect([...encodeNpy({ shape: [3], values })]).toEqual([...npy("'<i4'", "(3,)", values)]);
  expect(() => encodeNpy({ shape: [2], values })).toThrow(/shape \[2\]/);
});

it("reads the edges of half precision", () => {
  const bits = Uint16Array.of(0x0001, 0x7bff, 0x8000, 0xfc00, 0x7e00);
  expect(decodeNpy(npy("'<f2'", "(5L,)", bits), "a.npy").values).toEqual(
    Float32Array.of(2 ** -24, 65504, -0, -Infinity, NaN),
  );
});

it.each([
  ["text", Buffer.from("1,2,3"), /a\.npy: this is no NPY file/],
  ["an archive", Buffer.from("PK\x03\x04"), /NPZ archive/],
  ["half a header", npy("'<f8'", "(1,)", Float64Array.of(1)).subarray(0, 40), /header is damaged/],
  ["a false shape", npy("'<f8'", "(100000, 100000)", Float64Array.of(1)), /needs 80000000000 bytes, but 8/],
  ["objects", npy("'|O'", "(1,)", Float64Array.of(1)), /"\|O", not numbers/],
  ["records", npy("[('x', '<f8')]", "(1,)", Float64Array.of(1)), /named fields/],
  ["words", npy("'<U2'", "(1,)", Uint32Array.of(65, 66)), /"U2" cannot be read/],
  ["integers that a double rounds", npy("'<i8'", "(1,)", BigInt64Array.of(2n ** 53n + 1n)), /2\^53/],
])("refuses %s", (_, bytes, message) => {
  expect(() => decodeNpy(bytes, "a.npy")).toThrow(InputError);
  expect(() => decodeNpy(bytes, "a.npy")).toThrow(message);
});

import { dataset, InputError, type Result } from "@scatterkit/kernel";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { writeHdf5 } from "../src/arrays/hdf5.ts";
import {
  decodeResultJson,
  decodeResultNetcdf,
  decodeResultNpz,
  encodeResultJson,
  encodeResultNetcdf,
  encodeResultNpz,
} from "../src/index.ts";
import { resultOf, sample } from "./sample.ts";

const FORMATS = [
  { format: "JSON", encode: encodeResultJson, decode: decodeResultJson },
  { format: "NPZ", encode: encodeResultNpz, decode: decodeResultNpz },
  { format: "NetCDF", encode: encodeResultNetcdf, decode: decodeResultNetcdf },
];

/** The result with every array as doubles. */
function widened(result: Result): Result {
  const variables = Object.entries(result.variables).map(([name, { values, re, im, ...header }]) => {
    const arrays = values
      ? { values: Float64Array.from(values) }
      : { re: Float64Array.from(re), im: Float64Array.from(im) };
    return [name, { ...header, ...arrays }];
  });
  return { ...result, variables: Object.fromEntries(variables) };
}

async function refusalOf(work: () => unknown): Promise<string> {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "accepted";
}

describe.each(FORMATS)("$format", ({ format, encode, decode }) => {
  it("gives a result back whole and in order", async () => {
    const back = await decode(await encode(sample), "r");
    expect(back).toStrictEqual(format === "JSON" ? widened(sample) : sample);
    expect(Object.keys(back.variables)).toEqual(Object.keys(sample.variables));
  });

  it("gives back any doubles, names and labels", async () => {
    const rows = fc.array(fc.tuple(fc.string({ unit: "grapheme" }), fc.double(), fc.double()));
    await fc.assert(
      fc.asyncProperty(rows, fc.string({ unit: "grapheme" }), async (cells, label) => {
        const [re, im] = [cells.map((row) => row[1]), cells.map((row) => row[2])];
        const coords = { "scatterer.name": { values: cells.map((row) => row[0]), label }, x: { values: re } };
        const result = resultOf(dataset(coords, { z: { dims: ["scatterer.name"], re, im, label } }, { label }));
        expect(await decode(await encode(result), "r")).toEqual(result);
      }),
    );
  });

  it("holds long arrays and a long job", async () => {
    const values = Float64Array.from({ length: 200_000 }, (_, i) => Math.sin(i));
    const job = { model: "echo", params: { values: [...values.subarray(0, 20_000)] } };
    const back = await decode(await encode({ ...resultOf(dataset({ x: { values } }, { y: { values } })), job }), "r");
    expect(back.variables.y.values?.every((value, i) => value === values[i])).toBe(true);
    expect([back.coords.x.values.length, back.job]).toEqual([values.length, job]);
  });

  it("refuses a file that is cut short, prints nothing, and works on", async () => {
    const bytes = await encode(sample);
    const printing = vi.spyOn(console, "error");
    for (let length = 0; length < bytes.length - 2; length += 97) {
      expect(await refusalOf(() => decode(bytes.subarray(0, length), "r"))).toMatch(/^r: /);
    }
    expect(printing).not.toHaveBeenCalled();
    expect((await decode(bytes, "r")).model).toBe("echo");
  });

  it("refuses other files, and a newer version", async () => {
    for (const other of FORMATS.filter((one) => one.format !== format)) {
      expect(await refusalOf(async () => decode(await other.encode(sample), "r"))).toMatch(/no scatterkit result/);
    }
    const newer = await encode(Object.assign({ ...sample }, { version: 2 }));
    expect(await refusalOf(() => decode(newer, "r"))).toMatch(/version 2.*Update scatterkit/);
  });
});

describe("the JSON form", () => {
  const text = Buffer.from(encodeResultJson(sample)).toString();

  it("is plain JSON, with a line for each variable", () => {
    expect(JSON.parse(text).variables.TS).toEqual({
      dims: ["material", "frequency"],
      shape: [2, 3],
      unit: "dB re 1 m^2",
      label: "Target strength",
      values: [-80.5, null, "-Infinity", "Infinity", -0, 0.30000000000000004],
    });
    expect(text).toContain('\n    "m": {"dims":[],"shape":[],"unit":"1","re":[1.5],"im":[0.01]}\n');
  });

  it("is read in another layout, and in UTF-16", () => {
    const indented = JSON.stringify(JSON.parse(text), null, 2);
    for (const encoding of ["utf8", "utf16le"] as const) {
      const { coords, variables } = decodeResultJson(Buffer.from(`\ufeff${indented}`, encoding), "r");
      expect([coords, variables.f_bs]).toEqual([sample.coords, sample.variables.f_bs]);
    }
  });

  it.each([
    ['"scatterkit-result"', '"other"', /no scatterkit result/],
    ['"shape":[2,3]', '"shape":[2,300000000]', /"TS" claims 600000000 values/],
    ['"shape":[2,3]', '"shape":[2,4]', /"TS" has 6 values, but its shape needs 8/],
    ['"shape":[2,3]', '"shape":[3,2]', /does not fit the coordinate "material"/],
    ['"shape":[2,3]', '"shape":[6]', /do not agree/],
    ["-80.5", '"loud"', /"TS" holds "loud"/],
    ['"im":[0.01]', '"imag":[0.01]', /"m" has no values/],
    ['"code"', '"kind"', /"warnings" is missing or has the wrong form/],
  ])("is refused with %s changed to %s", async (right, wrong, message) => {
    expect(await refusalOf(() => decodeResultJson(Buffer.from(text.replace(right, wrong)), "r"))).toMatch(message);
  });
});

describe("the binary forms", () => {
  it("refuse archives and HDF5 files of others", async () => {
    const archive = zipSync({ "x.npy": new Uint8Array(3) });
    const hdf5 = await writeHdf5((file) => file.create_dataset({ name: "x", data: [1.5] }));
    expect(await refusalOf(() => decodeResultNpz(archive, "r"))).toMatch(/no scatterkit result/);
    expect(await refusalOf(() => decodeResultNetcdf(hdf5, "r"))).toMatch(/no scatterkit result/);
  });

  it("refuse an entry that lies about its size", async () => {
    const bytes = Buffer.from(encodeResultNpz(sample));
    // In the central directory, the unpacked size stands 22 bytes before the entry's name.
    bytes.writeUInt32LE(2e9, bytes.lastIndexOf("TS.npy") - 22);
    expect(await refusalOf(() => decodeResultNpz(bytes, "r"))).toMatch(/"TS\.npy" cannot have 2000000000 bytes/);
  });

  it("refuse an archive with a changed bit, and a compressed one", async () => {
    const bytes = Buffer.from(encodeResultNpz(sample));
    expect(await refusalOf(() => decodeResultNpz(zipSync(unzipSync(bytes)), "r"))).toMatch(/compressed.*numpy\.savez/);
    bytes[bytes.indexOf(Buffer.from(Float64Array.of(-80.5).buffer))] ^= 1;
    expect(await refusalOf(() => decodeResultNpz(bytes, "r"))).toMatch(/"TS\.npy" fails its checksum/);
  });

  it("refuse a dataset that declares values without storing them", async () => {
    const variables = { y: { dims: ["x"], shape: [4e7], unit: "1" } };
    const bytes = await writeHdf5((file) => {
      file.create_attribute("scatterkit", JSON.stringify({ ...resultOf(dataset({}, {})), variables }));
      file.create_attribute("job", '{"model": "echo"}');
      file.create_dataset({ name: "y", data: new Float64Array(), maxshape: [null], chunks: [1] }).resize([4e7]);
    });
    expect(await refusalOf(() => decodeResultNetcdf(bytes, "r"))).toMatch(/claims more values than the file holds/);
  });

  it("refuse to write what they cannot name", async () => {
    const along = (length: number) => ({ dims: ["i"], values: new Float64Array(length) });
    const twice = resultOf(dataset({ x: { values: [1] } }, { x: { values: [2] } }));
    const parts = resultOf(dataset({}, { f: { re: 1, im: 2 }, f_re: { values: 3 } }));
    expect(await refusalOf(() => encodeResultNpz(twice))).toMatch(/named "x"/);
    expect(await refusalOf(() => encodeResultNetcdf(parts))).toMatch(/named "f_re"/);
    expect(await refusalOf(() => encodeResultNetcdf(resultOf(dataset({}, { "a/b": along(1) }))))).toMatch(/"a\/b"/);
    const uneven = resultOf(dataset({}, { a: along(1), b: along(2) }));
    expect(await refusalOf(() => encodeResultNetcdf(uneven))).toMatch(/two lengths/);
  });
});

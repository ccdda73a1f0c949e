import { Complex, memoryFiles, validate, type Warning } from "@scatterkit/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, expectClose } from "../../../tools/test/numbers.ts";
import { ambientSchema, resolveAmbient } from "../src/materials/ambient.ts";
import { readDdscatTable, writeDdscatTable } from "../src/materials/ddscat-table.ts";
import { materialSchema, resolveMaterial } from "../src/materials/keys.ts";
import type { Material } from "../src/materials/types.ts";

async function material(input: unknown, text: string | Uint8Array = ""): Promise<Material> {
  return resolveMaterial(validate(materialSchema, input), memoryFiles({ data: text }));
}

function fromFile(text: string | Uint8Array, interpolation?: string): Promise<Material> {
  return material({ file: "data", interpolation }, text);
}

function indexOf(source: Material, micrometres: number, axis = 0): number[] {
  const { re, im } = source.indexAt(micrometres * 1e-6)[axis];
  return [re, im];
}

const table = (rows: string, columns = "1 2 3 0 0"): string => `A title\n${columns} = columns\nwave n k\n${rows}\n`;
const yaml = (...entries: string[]): string => `REFERENCES: <i>A</i> paper\nDATA:\n${entries.join("")}`;
const tabulated = (columns: string, ...rows: string[]): string =>
  `  - type: tabulated ${columns}\n    data: |\n${rows.map((row) => `      ${row}\n`).join("")}`;
const formula = (number: number, coefficients: string, range = "0.2 3"): string =>
  `  - type: formula ${number}\n    wavelength_range: ${range}\n    coefficients: ${coefficients}\n`;

describe("a material in a job", () => {
  test("is an index, a permittivity or a tensor", async () => {
    const tensor = await material({ x: "1.5+0.1i", y: { epsilon: "3+4i" }, z: { epsilon: "-4-0i" } });
    expectClose(
      [0, 1, 2].flatMap((axis) => indexOf(tensor, 1, axis)),
      [1.5, 0.1, 2, 1, 0, 2],
      1e-15,
    );
  });

  test.each([
    ["AU", 0.5486, 0.43, 2.455],
    ["ag", (0.5486 + 0.5821) / 2, 0.055, (3.586 + 3.858) / 2],
    ["Au", 1.937, 0.92, 13.78],
    // The well-known indices at the helium d line.
    ["Water", 0.587562, 1.3334, 0],
    ["silica", 0.587562, 1.45846, 0],
  ])("%s at %d µm is built in", async (name, wavelength, ...wanted) => {
    const builtIn = await resolveMaterial(validate(materialSchema, name));
    expectClose(indexOf(builtIn, wavelength), wanted, 1e-5);
    expect(builtIn.reference).toMatch(/\(\d{4}\)/);
  });

  test.each([
    ["1.5-0.1i", /negative imaginary part.*material.*convention.*1\.5\+0\.1i/],
    [{ x: 1, y: { epsilon: "2-i" }, z: 1 }, /^y\.epsilon: .*imaginary/],
    ["-4+0.3i", /write \{epsilon: "-4\+0\.3i"\}/],
    ["silca", /Did you mean "silica"/],
    [{ file: "data", interpolation: "cubic" }, /interpolation.*linear/],
  ])("%j is refused", async (input, message) => {
    await expect(material(input)).rejects.toThrow(message);
  });

  test("beyond its range, it is refused, or extrapolated with a warning", async () => {
    const glass = await fromFile(table("1 1.5 0.2\n2 1.4 0.1"));
    expect(() => glass.indexAt(4e-6)).toThrow(/^wavelength: .*4 µm.*data.*1 µm to 2 µm/);
    const warnings: Warning[] = [];
    const [index] = glass.indexAt(4e-6, { onWarning: (warning) => warnings.push(warning) });
    expectClose([index.re, index.im], [1.2, 0], 1e-14);
    expect(warnings).toMatchObject([{ code: "extrapolated-material" }]);
  });

  test("an ambient medium is vacuum, or the real part of a material", async () => {
    const at = async (input: unknown): Promise<number> => (await resolveAmbient(validate(ambientSchema, input)))(5e-7);
    expect([await at(undefined), await at("1.4+0.001i"), await at({ epsilon: 4 })]).toEqual([1, 1.4, 2]);
    await expect(at(0)).rejects.toThrow(/^ambient: /);
    await expect(at("watr")).rejects.toThrow(/^ambient: .*"water"/);
  });
});

describe("a DDSCAT table", () => {
  test("reproduces a parabola from uneven rows in either order", async () => {
    const parabola = (w: number): number[] => [1 + w - 0.1 * w * w, 0.2 * w * w];
    const rows = [0.3, 0.5, 1.2, 1.3, 2.5].map((w) => [w, ...parabola(w)].join(" "));
    for (const listed of [rows, rows.toReversed()]) {
      const curved = await fromFile(table(listed.join("\n")));
      fc.assert(fc.property(between(0.3, 2.5), (w) => expectClose(indexOf(curved, w), parabola(w), 1e-13)));
    }
  });

  test("fits the next point on each side, unless it is linear, and never overshoots into gain", async () => {
    const text = table("1 1 1\n2 2 0\n3 2 0\n4 5 1");
    expectClose(indexOf(await fromFile(text), 2.5), [2 - 0.5 / 4, 0], 1e-14);
    expectClose(indexOf(await fromFile(text, "linear"), 3.5), [3.5, 0.5], 1e-14);
  });

  test("may hold electronvolts and the permittivity less 1, which wins over the index", async () => {
    const metal = await fromFile(table("1 9 9 2 4\n2 9 9 -4 4\n3 9 9 0 0", "-1 2 3 -4 5"));
    expectClose([...indexOf(metal, 1.23984), ...indexOf(metal, 0.61992)], [2, 1, 1, 2], 1e-14);
  });

  test.each([
    "0.5,1.5,1d-2\n1,1.25,0",
    "0,5\t1,5\t0,01\r\n\r\n1\t1,25\t0",
    "0,5;1,5;0,01\n# a note\n1;1,25;0\n;;",
    '"0.5", "1.5", "1e-2" Smith 1998, page 5\n1 1.25 0\n1 1.25 0',
  ])("reads the rows %j", async (rows) => {
    expectClose(indexOf(await fromFile(Buffer.from(table(rows), "utf16le")), 0.75), [1.375, 0.005], 1e-14);
  });

  test.each([
    ["0.5 1.5 0\n0.6 1.4 0", /data, line 2: .*"1 2 3 0 0"/],
    [table("1 1.5 0", "1 2 0 0 0"), /line 2: give different columns/],
    ["", /empty/],
    [table(""), /no rows/],
    [table("1 1.5 0\n2 1.5"), /line 5: .*column 3/],
    [table("1,,0,7"), /line 4: .*column 2/],
    [table("1 1.5 0\n20 1.5 0\n3 1.5 0"), /line 6: .*out of order/],
    [table("1 1.5 0\n1 1.6 0\n3 1.5 0"), /line 5: .*line 4/],
    [table("0 1.5 0"), /line 4: .*above 0/],
    [table("1 1.5 0\n2 1.5 -0.1"), /line 5: .*change the sign/],
    [table("1 -9 1"), /line 4: .*permittivities/],
  ])("%j is refused", async (text, message) => {
    await expect(fromFile(text)).rejects.toThrow(message);
  });

  test("survives being written, with at least three rows", () => {
    const wavelengths = fc.array(fc.integer({ min: 200, max: 220 }), { minLength: 1 });
    fc.assert(
      fc.property(wavelengths, (nanometres) => {
        const indices = nanometres.map((w) => new Complex(2 + Math.sin(w), w % 3));
        const text = writeDdscatTable(
          "Two\nlines",
          nanometres.map((w) => w * 1e-9),
          indices,
        );
        expect(text.trim().split("\n").length).toBe(5 + new Set(nanometres).size);
        const read = readDdscatTable(new TextEncoder().encode(text), "written");
        expectClose(
          nanometres.flatMap((w) => indexOf(read, w / 1000)),
          indices.flatMap(({ re, im }) => [re, im]),
          1e-8,
        );
      }),
    );
  });
});

describe("a refractiveindex.info file", () => {
  test.each([
    [formula(1, "0.5 1.5 1"), Math.sqrt(3.5), 0],
    [formula(2, "0.5 1.5 2 0.25"), Math.sqrt(4.75), 0],
    [formula(3, "2 4 -2"), Math.sqrt(3), 0],
    [formula(5, "1.5"), 1.5, 0],
    [formula(5, "1 0.1 2") + tabulated("k", "1 0.1", "3 0.3"), 1.4, 0.2],
    [tabulated("nk", "1 1 4", "5 2 0", "5 2.1 0", "9 9 9"), 1.25, 3],
    [tabulated("k", "2 0.5") + tabulated("n", "3 1", "1 2"), 1.5, 0.5],
  ])("%j", async (entries, ...wanted) => {
    const read = await fromFile(yaml(entries));
    expectClose(indexOf(read, 2), wanted, 1e-14);
    expect(read.reference).toBe("A paper");
  });

  test("covers only what all its entries cover, and where its formula has a value", async () => {
    const read = await fromFile(yaml(formula(2, "0 1 4"), tabulated("k", "1 0", "9 0")));
    for (const wavelength of [0.5, 4]) expect(() => indexOf(read, wavelength)).toThrow(/1 µm to 3 µm/);
    expect(() => indexOf(read, 1.9)).toThrow(/no finite index/);
  });

  test.each([
    [formula(4, "1 2"), /data, line 3: .*"formula 4"/],
    [formula(1, "1 two"), /line 5: .*"two"/],
    [formula(1, "1", "3"), /line 4: wavelength_range/],
    [tabulated("nk", "1 1 0", "2 1"), /line 6: .*n and k/],
    [tabulated("k", "1 0"), /line 2: .*gives n/],
    [formula(5, "1") + tabulated("k", "5 0"), /no wavelength in common/],
    ["  - [", /data, line 3: not valid YAML/],
  ])("%j is refused", async (entries, message) => {
    await expect(fromFile(yaml(entries))).rejects.toThrow(message);
  });
});

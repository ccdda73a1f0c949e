import { dataset } from "@scatterkit/kernel";
import fc from "fast-check";
import { expect, it } from "vitest";
import { encodeResultCsv, readTable } from "../src/index.ts";
import { sample } from "./sample.ts";

const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString();

it("writes one header, and a row for each point", () => {
  const data = dataset(
    { frequency: { values: [38000, 1e21], unit: "Hz" } },
    {
      TS: { values: [-42.4, -Infinity], unit: "dB re 1 m^2" },
      f_bs: { re: [0.1 + 0.2, 1e-7], im: [-0, 2], unit: "m" },
      ka: { values: [3, NaN] },
    },
  );
  expect(text(encodeResultCsv(data)).split("\n")).toEqual([
    "frequency (Hz),TS (dB re 1 m^2),f_bs_re (m),f_bs_im (m),ka",
    "38000,-42.4,0.30000000000000004,-0,3",
    "1e+21,-Infinity,1e-7,2,NaN",
    "",
  ]);
});

it("quotes text, and keeps a spreadsheet from running it", () => {
  const data = dataset({ name: { values: ["WC", 'a,"b"', "=1+1", "@x"] } }, { n: { values: [1, 2, 3, 4] } });
  expect(text(encodeResultCsv(data))).toBe(`name,n\nWC,1\n"a,""b""",2\n'=1+1,3\n'@x,4\n`);
});

it("writes chosen variables, down to a scalar or to no rows, so that they read back", () => {
  const read = (name: string) => readTable(encodeResultCsv(sample, { variables: [name] }), "a.csv");
  expect([...read("area").numbers("area", { dimension: "area" })]).toEqual([2.5]);
  expect([...read("index").numbers("index")]).toEqual([-1, 2, 3, 4]);
  expect([read("depth").rowCount, read("depth").columns[0]]).toEqual([0, { name: "null", unit: "Hz" }]);
});

it("reads back the same doubles beside any names", () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab12 ,;.\t"#=-()', "mm", "sep=") });
  fc.assert(
    fc.property(fc.array(fc.tuple(name, fc.double()), { minLength: 1 }), (rows) => {
      const values = Float64Array.from(rows, ([, value]) => value);
      const data = dataset({ name: { values: rows.map(([label]) => label) } }, { a: { values, unit: "m" } });
      const table = readTable(encodeResultCsv(data), "a.csv");
      expect([...table.numbers("a", { dimension: "length", allowMissing: true })]).toEqual([...values]);
    }),
    { numRuns: 500 },
  );
});

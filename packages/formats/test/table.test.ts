import { InputError } from "@scatterkit/kernel";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type NumbersOptions, readTable } from "../src/index.ts";

function column(text: string, which: string | number, options?: NumbersOptions): number[] {
  return [...readTable(text, "t.csv").numbers(which, options)];
}

describe("ways to write one table", () => {
  it.each([
    ["commas", "x,a\n1,0.5\n2,-1.25\n"],
    ["semicolons and decimal commas", "x;a\r\n1;0,5\r\n2;-1,25"],
    ["tabs and decimal commas", "x\ta\r1\t0,5\r2\t-1,25\r"],
    ["blanks and decimal commas", "x a\n1,0 0,5\n2,0 -1,25"],
    ["aligned blanks", "   x      a\n ---  -----\n   1    0.5\n   2  -1.25\n"],
    ["runs of tabs", "x\t\ta\n1\t0.5\n2\t\t\t-1.25"],
    ["tabs mixed with blanks", "x a\n1\t0.5\n2  -1.25"],
    ["commas padded with tabs", "x,\ta\n1,\t0.5\n2,\t-1.25"],
    ["quoted decimal commas", '"x","a"\n"1","0,5"\n"2","-1,25"\n"",""'],
    ["padding and capitals", "\ufeff X , A \n 1 , 0.5 \n 2 , -1.25 "],
    ["comments and empty rows", "# it's 5\" long\n\nx;a\n;;\n1;0.5 # first; best\n  \n#3;4\n2;-1.25\n;;;\n"],
    ["a declared delimiter", "sep=|\nx|a\n1|0.5\n2|-1.25"],
    ["a title", "Krill, 3 March 2020\n\nx,a\n1,0.5\n2,-1.25"],
    ["a padded title", "Krill,\nx,a\n1,0.5\n2,-1.25"],
    ["a title among blanks", '"Krill" of Table 3 (1998)\nx a\n1 0.5\n2 -1.25'],
    ["export details", "Temperature,9.7\nSalinity,32\nPings,1\nBy,me\nx,a\n1,0.5\n2,-1.25"],
    ["names of groups", "Place,Size\nx,a\n1,0.5\n2,-1.25"],
    ["trailing delimiters everywhere", "x,a,\n1,0.5,\n2,-1.25,"],
    ["trailing delimiters on some rows", "x,a\n1,0.5,\n2,-1.25"],
    ["R's write.csv", '"","x","a"\n"7",1,0.5\n"9",2,-1.25'],
    ["R's write.table", '"x" "a"\n"1" 1 0.5\n"2" 2 -1.25'],
    ["R's write.table without quotes", "x\ta\n1\t1\t0.5\n2\t2\t-1.25"],
    ["the index of pandas", ",x,a\n0,1,0.5\n1,2,-1.25"],
    ["odd numbers", "x,a\n+1.,.5\n0.2D1,−125e−2"],
    ["a Markdown fence", "```csv\nx,a\n1,0.5\n2,-1.25\n```"],
  ])("%s", (_, text) => {
    const table = readTable(Buffer.from(text), "t.csv");
    expect(table.columns.map(({ name }) => name?.toLowerCase())).toEqual(["x", "a"]);
    expect([...table.numbers("x"), ...table.numbers("a")]).toEqual([1, 2, 0.5, -1.25]);
    expect(table.numbers(2)).toEqual(table.numbers("a"));
  });

  it("gives back any numbers in any dialect", () => {
    const number = fc.oneof(fc.integer({ min: -99, max: 99 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const dialect = fc.record({
      marks: fc.constantFrom([",", "."], [", ", "."], [";", "."], [";", ","], ["\t", ","], ["  ", "."], [" ", ","]),
      top: fc.constantFrom([], ["names"], ["A survey", "", "names"], ["# note"]),
      quote: fc.constantFrom("", '"'),
      rows: fc.array(fc.tuple(number, number, number), { minLength: 1 }),
    });
    fc.assert(
      fc.property(dialect, ({ marks: [delimiter, mark], top, quote, rows }) => {
        const join = (cells: string[]): string => cells.map((cell) => quote + cell + quote).join(delimiter);
        const head = top.map((line) => (line === "names" ? join(["x", "y", "z"]) : line));
        const body = rows.map((row) => join(row.map((value) => value.toExponential().replace(".", mark))));
        const table = readTable([...head, ...body].join("\n"), "t.csv");
        expect([table.hasHeader, table.lineOf(0)]).toEqual([top.some((line) => line === "names"), top.length + 1]);
        for (const i of [0, 1, 2]) expect([...table.numbers(i + 1)]).toEqual(rows.map((row) => row[i] + 0));
      }),
      { numRuns: 500 },
    );
  });

  it("lets other columns hold anything", () => {
    const text = 'note,a,b\n"one, ""two""\n# three",1,?\n5" long; 3 4 5,2,7\n",3,8\n",4,9\n';
    const table = readTable(text, "t.csv");
    expect([...table.numbers("a")]).toEqual([1, 2, 3, 4]);
    expect([0, 1, 2, 3].map(table.lineOf)).toEqual([2, 4, 5, 6]);
  });

  it("reads a table without header, also under a title", () => {
    for (const text of ["10,5\n11,3", "Krill\n10,5.0\n11,3", "Krill of haul 3\n10 5\n11 3", "p,5\nq,3"]) {
      expect([readTable(text, "t").hasHeader, column(text, 2)]).toEqual([false, [5, 3]]);
    }
  });

  it("reads a single column", () => {
    expect(column("body length (mm)\n1,5\n2", "body length", { dimension: "length" })).toEqual([0.0015, 0.002]);
    expect(column(`a\n${"1,5\n".repeat(300)}`, "a")).toEqual(Array(300).fill(1.5));
    expect(column("1,5\n2,05", 1)).toEqual([1.5, 2.05]);
    expect(column("Krill\nHaul 3\nDay 2\na\n7", "a")).toEqual([7]);
  });

  it("reads a header alone as no rows", () => {
    expect(column("x,a\n", "a")).toEqual([]);
  });

  it("settles 1,234 by the numbers round it", () => {
    expect(column("x;a\n1,234;1\n2,5;2", "x")).toEqual([1.234, 2.5]);
    expect(column("x;a\n1,234;0,125", "x")).toEqual([1.234]);
    expect(column("x;a\n1.234;2", "x")).toEqual([1.234]);
  });

  it("reads a million rows", () => {
    const table = readTable(`x,a\n${"1.5,2.25\n".repeat(1e6)}`, "t.csv");
    expect(table.numbers("a").reduce((sum, value) => sum + value)).toBe(2.25e6);
  });
});

describe("columns", () => {
  it.each([
    "f (kHz),TS (dB re 1 m^2)\n38,-42",
    "f [kHz] TS (dB re 1 m^2)\n38 -42",
    "f(kHz)\tTS[dB]\n38\t-42",
    '"f\n(kHz)",TS\n38,-42',
    "f,TS,ka,signal\nkHz,dB,1,V\n38,-42,3,4",
    "Sphere A\nf TS\n(kHz) (dB re 1 m^2)\n38 -42",
    "f;TS\nkHz;\n38;-42",
    "f;TS\nkHz;-\n38;-42",
  ])("applies the units of %j", (text) => {
    expect(column(text, "F", { dimension: "frequency", unit: "MHz" })).toEqual([38000]);
    expect(column(text, "ts", { dimension: "level" })).toEqual([-42]);
  });

  it("takes the caller's unit where the header gives none", () => {
    expect(column("x,a\n1,38.1", "a", { dimension: "length", unit: "mm" })).toEqual([0.0381]);
    expect(column("x,a\n1,38.1", "a", { dimension: "length" })).toEqual([38.1]);
  });

  it("tells a remark from a unit", () => {
    const text = "count (n),share (%),Re(m),Im(k)\n3,50,1,2";
    expect(["count", "share", "re(m)"].flatMap((name) => column(text, name))).toEqual([3, 0.5, 1]);
  });

  it("finds by name or number, minding case only where it must", () => {
    const table = readTable("g,G,a [mm],b,b\n1,2,3,4,5", "t.csv");
    expect([table.numbers("g")[0], table.numbers("G")[0], table.numbers(5)[0]]).toEqual([1, 2, 5]);
    expect([table.find(" A "), table.find(3)]).toEqual(Array(2).fill({ name: "a", unit: "mm" }));
    expect(column("C Ratio,x\n1,2", "c_ratio")).toEqual([1]);
    expect([table.find("z"), table.find(0), table.find(6)]).toEqual([undefined, undefined, undefined]);
  });

  it("passes missing values on when asked to", () => {
    const text = "a,x\nNA,NA\n,2\nNaN,3\n#N/A,4\n-Infinity,5\nInf,6\n7,7";
    expect(column(text, "a", { allowMissing: true })).toEqual([NaN, NaN, NaN, NaN, -Infinity, Infinity, 7]);
  });
});

describe("refusals", () => {
  it.each<[string, string | number, RegExp]>([
    ["# nothing\n", 1, /^t\.csv: the file is empty/],
    ["x;a\n1;2\n1,234;3", "x", /^t\.csv, line 3: "1,234" in column "x" may be 1234 or 1\.234\. Write/],
    ["x;a\n90.000;-44,05", "x", /line 2: .*may be 90000 or 90\./],
    ['x,a\n"1,234",0.5', "x", /line 2: .*may be 1234/],
    ["90 000\t5\n91 000\t6", 1, /line 1: .*thousands separator/],
    ["x,a\n1,2\n3\n4,5", "x", /line 3: this row has 1 cell, but line 2 has 2/],
    ["x,a,note\n1,2,\n1,5,2,\n4,5,", "x", /line 3: this row has 4 cells/],
    ["x\ta\tb\n1\t2\t3\n4\t5\n6\t7\t8", "x", /line 3: this row has 2 cells/],
    ["x,a\n1,5,2,5\n2,5,3,5", 1, /line 1: there are 2 names here, but 4 cells on line 2/],
    ["x a\n0.1 2 3\n0.2 5 6", "x", /line 1: there are 2 names/],
    ["x,a\n1,2\n\ny,b,c\n3,4,5\n6,7,8", 1, /line [12]: /],
    ["x,a\n1,2\n3,4\nEnd of data", "x", /line 4: .*put # before a remark/],
    ["l.5,2\n3,4\n5,6", 2, /line 1: this may be a damaged row, a header or a title: "l.5" is no number/],
    ["1.5 2\n3,4.5\n5,6.5", 1, /line 1: this may be a damaged row/],
    ["1.O\n2\n3", 1, /line 1: this may be a damaged row/],
    ["7\n1 2 3\n4 5 6", 1, /line 1: this may be a damaged row/],
    ["x,a\n1 mm,2 mm\n3,4", "x", /line 2: "1 mm" in column "x" is no number/],
    ["x,a\n#DIV/0!,2\n3,4", "x", /line 2: "#DIV\/0!"/],
    ["x,a\n,none\n3,4", "a", /line 2: "none"/],
    ["x,a\nNA,none\n3,4", 2, /line 2: "none"/],
    ["id,a\np,1\nq,2\nTotal,3", "a", /line 4: the row "Total" seems to sum up/],
    ["x\ta\n1\t\n2\t", "a", /line 2: the empty cell/],
    ["x,a\n0x10,2\n3,4", "x", /line 2: "0x10"/],
    ["x,a\n1,\n3,4", "a", /line 2: the empty cell in column "a" is a missing value/],
    ["x,a\n1,2\n3,1e999", "a", /line 3: .*not finite/],
    ["x,a,a\n1,2,3", "a", /line 1: columns 2, 3 are all named "a"/],
    ["x,radius\n1,2", "radus", /unknown column "radus".*x, radius/],
    ["1,2.5", "a", /no header.*"a"/],
    ["1,2.5", 3, /no column 3.*1 to 2/],
    ["x,a (kHz)\n1,2", "a", /line 1: in column "a", "kHz" is a unit of frequency/],
  ])("%j, column %j", (text, which, message) => {
    expect(() => column(text, which)).toThrow(InputError);
    expect(() => column(text, which)).toThrow(message);
  });

  it("refuses what is too large before reading it", () => {
    expect(() => readTable(new Uint8Array(251e6), "t.csv")).toThrow(/251 MB, over the limit/);
    expect(() => readTable("1,".repeat(1e6), "t.csv")).toThrow(/line 1: .*million characters/);
  });

  it("meets any text with a table or a refusal", () => {
    const unit = fc.constantFrom(...'12,,;.\n\n\t "#()ae-', "mm", "NA");
    fc.assert(
      fc.property(fc.string({ unit, size: "medium" }), (text) => {
        let table: ReturnType<typeof readTable>;
        let values: Float64Array;
        try {
          table = readTable(text, "t.csv");
          values = table.numbers(1, { allowMissing: true });
        } catch (error) {
          return error instanceof InputError;
        }
        return values.length === table.rowCount;
      }),
      { numRuns: 2000 },
    );
  });
});

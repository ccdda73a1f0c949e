import { describe, expect, test } from "vitest";
import {
  Complex,
  checkResultSize,
  dataset,
  describeFigure,
  heatmap,
  line,
  type Result,
  select,
  tabulate,
  toRecords,
} from "../src/index.ts";

const data = dataset(
  {
    material: { values: ["WC", "Cu"] },
    tilt: { values: [0, 10], unit: "deg" },
    frequency: { values: [3e3, 1e3, 2e3], unit: "Hz" },
  },
  {
    TS: { values: [0, 1, 2, 10, 11, 12, 100, 101, 102, 110, 111, 112], unit: "dB" },
    f: { dims: ["frequency"], re: [3, 0, 1], im: [4, 1, 0] },
    scale: { values: 7 },
    dips: { dims: ["material", "dip"], values: [1, 2, 3, 4, 5, 6] },
    absent: undefined,
  },
);

describe("datasets", () => {
  test("shapes follow from the coordinates and the sizes", () => {
    expect(Object.entries(data.variables).map(([name, { shape }]) => [name, shape])).toEqual([
      ["TS", [2, 2, 3]],
      ["f", [3]],
      ["scale", []],
      ["dips", [2, 3]],
    ]);
    expect(() => dataset({ x: { values: [1, 2] } }, { y: { values: [1, 2, 3] } })).toThrow(/y has 3 values/);
    expect(() => checkResultSize({ a: 1e4, b: 1e4 })).toThrow(/10000 a × 10000 b/);
  });

  test("select keeps the asked values, in the asked order", () => {
    const part = select(data, { material: "cu", frequency: ["2 kHz", 3000] });
    expect([...(part.variables.TS.values ?? [])]).toEqual([102, 100, 112, 110]);
    expect([...(part.variables.f.im ?? [])]).toEqual([0, 4]);
    expect(() => select(data, { frequency: "2.2 kHz" })).toThrow(/nearest value is 2 kHz/);
  });

  test("rows repeat the variables of fewer dimensions, and name those left out", () => {
    expect(toRecords(data)[9]).toEqual({
      material: "Cu",
      tilt: 10,
      frequency: 3000,
      TS: 110,
      f: new Complex(3, 4),
      scale: 7,
    });
    expect(tabulate(data).omitted).toEqual(["dips"]);
    expect(toRecords(data, ["dips"])[4]).toEqual({ material: "Cu", dip: 1, dips: 5 });
    expect(() => tabulate(data, ["TS", "dips"])).toThrow(/dips cannot share a table/);
  });
});

describe("figures", () => {
  const result = { ...data, model: "toy" } as Result;
  const recipes = [
    heatmap({ x: "frequency", y: "tilt", color: "TS" }),
    line({ x: "frequency", y: "TS", dynamicRange: 5 }),
  ];

  test("the first recipe that suits gives one sorted, labelled curve for each other point", () => {
    const { subtitle, panels } = describeFigure(result, recipes, {
      select: { material: "Cu" },
      xAxis: { limits: ["1.5 kHz", undefined], log: true },
    });
    expect(subtitle).toBe("Cu");
    expect(panels[0]).toMatchObject({
      type: "line",
      x: { label: "Frequency", unit: "Hz", limits: [1500, undefined], log: true },
      y: { limits: [107, undefined] },
      series: [
        { label: "tilt 0°", x: Float64Array.of(1e3, 2e3, 3e3), y: Float64Array.of(101, 102, 100) },
        { label: "tilt 10°", y: Float64Array.of(111, 112, 110) },
      ],
    });
  });

  test("a map is [y][x], either way round, and says what it holds fixed", () => {
    const { subtitle, panels } = describeFigure(result, recipes, { name: "heatmap", x: "tilt", y: "frequency" });
    expect(subtitle).toBe("WC");
    expect(panels[0]).toMatchObject({ xValues: Float64Array.of(0, 10), values: Float64Array.of(0, 10, 1, 11, 2, 12) });
  });

  test("a complex variable is drawn as its magnitude, and what cannot be drawn is refused", () => {
    expect(describeFigure(result, recipes, { y: "f" }).panels[0]).toMatchObject({
      y: { label: "|f|" },
      series: [{ y: Float64Array.of(1, 1, 5) }],
    });
    expect(() => describeFigure(result, recipes, { y: "dips" })).toThrow(/does not vary with frequency/);
    expect(() => describeFigure(result, recipes, { name: "lien" })).toThrow(/Did you mean "line"/);
  });
});

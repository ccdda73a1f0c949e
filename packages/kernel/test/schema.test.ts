import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  axis,
  complex,
  formatQuantity,
  keysJsonSchema,
  parseQuantity,
  quantity,
  readAxis,
  validate,
  z,
} from "../src/index.ts";

describe("quantities", () => {
  test.each([
    ["38.1 mm", "length", 0.0381],
    ["0.5 µm", "length", 5e-7],
    ["0.5μm", "length", 5e-7],
    ["5MHz", "frequency", 5e6],
    ["38 KHZ", "frequency", 38e3],
    ["64 GPa", "pressure", 64e9],
    ["1.026 g/cm³", "density", 1026],
    ["−45°", "angle", -45],
    ["180 deg", "phase", Math.PI],
    ["10 °C", "temperature", 10],
    ["212 °F", "temperature", 100],
    ["2 %", "number", 0.02],
    ["1e3", "frequency", 1000],
  ] as const)("%s is read exactly", (text, dimension, value) => expect(parseQuantity(text, dimension)).toBe(value));

  test("what is shown reads back", () =>
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 999_999 }), fc.integer({ min: -14, max: 6 }), (digits, power) => {
        const value = Number(`${digits}e${power}`);
        expect(parseQuantity(formatQuantity(value, "m"), "length")).toBe(value);
      }),
    ));

  test.each([
    ["38 mm", /unit of length, not of frequency/],
    ["38 mhz", /no unit of frequency/],
    ["38,5 kHz", /comma/],
    ["kHz", /expected a number with a unit/],
    [0, /must be positive/],
    [Number.NaN, /finite/],
    [[1], /expected a frequency, but got a list/],
  ])("%j is refused", (input, message) =>
    expect(() => validate(quantity("frequency", { positive: true }), input)).toThrow(message),
  );

  test("a plugin can bring its own dimension", () => {
    expect(validate(quantity({ name: "voltage", unit: "V", units: { V: 1, mV: 1e-3 } }), "5 mV")).toBe(0.005);
  });
});

describe("axes", () => {
  const values = (input: unknown): number[] => [...readAxis(input, "length").values];

  test("a decimal range has the doubles that one would type", () =>
    fc.assert(
      fc.property(
        fc.integer({ min: -500, max: 500 }),
        fc.integer({ min: 1, max: 50 }),
        fc.integer({ min: 2, max: 40 }),
        (from, step, count) => {
          const ends = { from: `${from} mm`, to: `${from + step * (count - 1)} mm` };
          const typed = Array.from({ length: count }, (_, i) => Number(`${from + i * step}e-3`));
          expect(values({ ...ends, step: `${step} mm` })).toEqual(typed);
          for (const [i, value] of values({ ...ends, count }).entries()) expect(value).toBeCloseTo(typed[i], 14);
        },
      ),
    ));

  test("both ends are included, falling or with a step that does not divide", () => {
    expect(values({ from: 3, to: 1, step: 1 })).toEqual([3, 2, 1]);
    expect(values({ from: 0, to: 5, step: 2 })).toEqual([0, 2, 4, 5]);
    expect(values({ from: 1, to: 1, step: 2 })).toEqual([1]);
  });

  test("a step of temperature is a difference", () => {
    expect([...readAxis({ from: 0, to: 2, step: "1 K" }, "temperature").values]).toEqual([0, 1, 2]);
  });

  test("only a list or a range is a sweep", () => {
    expect(
      [1, [1], Float64Array.of(1), { from: 1, to: 2, count: 2 }].map((input) => readAxis(input, "length").swept),
    ).toEqual([false, true, true, true]);
  });

  test.each([
    [[], /empty/],
    [[1, "2 kHz"], /\[1\]: "kHz"/],
    [{ from: 1, to: 2 }, /step.*count/],
    [{ from: 1, to: 2, stpe: 1 }, /Did you mean "step"/],
    [{ from: 1, to: 2, step: 0 }, /step/],
    [{ from: 1, to: 2, count: 1 }, /count/],
    [{ from: 0, to: 1e12, step: 1 }, /over the limit/],
  ])("%j is refused", (input, message) => expect(() => validate(axis("length"), input)).toThrow(message));
});

describe("complex numbers", () => {
  test.each([
    [1.5, 1.5, 0],
    ["1.5+0.01i", 1.5, 0.01],
    ["1e-3 - 2e+1j", 0.001, -20],
    ["12i", 0, 12],
    ["-i", 0, -1],
    [{ re: 1, im: 2 }, 1, 2],
  ])("%j is read", (input, re, im) => expect(validate(complex(), input).toVector()).toEqual([re, im]));

  test.each(["", "1+2", "1 2i", "1,5", "i5", { re: 1, img: 2 }])("%j is refused", (input) =>
    expect(() => validate(complex(), input)).toThrow(/complex/),
  );
});

describe("groups of keys", () => {
  const spread = z.union([
    z.strictObject({ mean: quantity("angle"), sd: quantity("angle", { min: 0 }) }),
    z.strictObject({ from: z.number(), to: z.number() }),
    z.literal("even"),
  ]);

  test("a union reports the faults of the option that was meant", () => {
    expect(() => validate(spread, { mean: 1, sd: -1 })).toThrow(/^sd: must not be negative, but is -1\.$/);
    expect(() => validate(spread, { from: 1, too: 2 })).toThrow(/^too: unknown key "too"\. Did you mean "to"/);
    expect(() => validate(spread, "evn")).toThrow(/Did you mean "even"/);
    expect(() => validate(spread, 3)).toThrow(/expected a group of keys or even/);
  });

  test("the JSON Schema has units, defaults and what is required", () => {
    const schema = z.strictObject({
      size: quantity("length", { default: "1 mm" }).describe("How big."),
      f: axis("frequency"),
    });
    expect(keysJsonSchema(schema)).toMatchObject({
      required: ["f"],
      properties: { size: { default: "1 mm", description: "How big.", "x-unit": "m" }, f: { "x-axis": true } },
    });
  });
});

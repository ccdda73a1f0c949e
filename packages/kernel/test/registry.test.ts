import { describe, expect, test } from "vitest";
import {
  dataset,
  defineKind,
  defineModel,
  definePlugin,
  InputError,
  memoryFiles,
  type Plugin,
  parseJob,
  Registry,
} from "../src/index.ts";
import { bubble, bubbles, toy } from "./bubbles.ts";

const registry = new Registry().use(bubbles);
const job = { model: "toy", params: { frequency: ["1 MHz", "10 MHz", "100 MHz"] } };

describe("running a job", () => {
  test("the result records the resolved job, versions, warnings and the hashes of files", async () => {
    const params = { ...job.params, note: { file: "a.txt" } };
    const result = await registry.run({ ...job, params }, { files: memoryFiles({ "a.txt": "abc" }) });
    expect(result.job).toEqual({
      model: "toy",
      scatterer: { kind: "bubble", radius: "1 mm" },
      params: { ...params, amplifier: { gain: "x" } },
    });
    expect(result.warnings).toEqual([{ code: "outside-validity", message: "Too high." }]);
    expect(result.provenance.versions.bubbles).toBe("2.0.0");
    // The test vector of FIPS 180-2.
    expect(result.provenance.files).toEqual([
      { path: "a.txt", bytes: 3, sha256: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" },
    ]);
    expect(JSON.parse(JSON.stringify(result)).variables.TS).toEqual({
      dims: ["frequency"],
      shape: [3],
      unit: "dB re 1 m^2",
      values: [0, 10, 20],
    });
    expect(structuredClone(result)).toEqual(result);
  });

  test.each([
    [
      "model: toy\nparams:\n  frequncy: 1\n",
      /^j\.yaml, line 3: params\.frequncy: unknown key "frequncy"\. Did you mean "frequency"\?/,
    ],
    ["model: toy\nparams:\n  frequency:\n    - 1\n    - -2\n", /line 5: params\.frequency\[1\]: must be positive/],
    ["model: toy\nparams:\n  frequency: 1\n  amplifier:\n    gian: x\n", /line 5: params\.amplifier\.gian: .*"gain"/],
    ["model: toy\nscatterer:\n  radius: 2\nparams: {frequency: 1}", /line 3: scatterer\.radius: is too large/],
    ['{\n"model": "toy",\n"scatterer": {"kind": "buble"}\n}', /line 3: scatterer\.kind: .*"bubble"/],
    ["# A job\nmodel: tyo\n", /line 2: model: unknown model "tyo"\. .*toy/],
    ["model: toy\nmodel: toy\n", /line 2: not valid YAML/],
    ["- toy", /a job needs/],
    ["model: toy\nparams: &p {frequency: *p}", /nests deeper/],
    ["model: toy\nparams: {frequency: 1, note: {file: b.txt}}", /"b\.txt" was not supplied/],
  ])("%j is refused with its line", async (text, message) => {
    const refusal = await parseJob(text, "j.yaml")
      .then((document) => registry.run(document))
      .catch((error: unknown) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect((refusal as Error).message).toMatch(message);
  });

  test("aliases that multiply are refused", async () => {
    const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`);
    await expect(parseJob(["a0: &a0 [1]", ...levels].join("\n"))).rejects.toThrow(/alias/);
  });

  test("set changes a copy", async () => {
    const document = await parseJob("model: toy\nparams: {frequency: [1, 2]}");
    expect(document.set("params.frequency[1]", 5).set("scatterer.radius", 0.1).job).toEqual({
      model: "toy",
      params: { frequency: [1, 5] },
      scatterer: { radius: 0.1 },
    });
    expect(document.job).toEqual({ model: "toy", params: { frequency: [1, 2] } });
  });

  test("a signal rejects with its reason, before the run or during it", async () => {
    await expect(registry.run(job, { signal: AbortSignal.abort(new Error("before")) })).rejects.toThrow("before");
    const controller = new AbortController();
    await expect(
      registry.run(job, { signal: controller.signal, onProgress: () => controller.abort(new Error("during")) }),
    ).rejects.toThrow("during");
  });
});

describe("plugins", () => {
  const other = (name: string, id = "toy"): Plugin =>
    definePlugin({
      name,
      models: [defineModel({ id, accepts: [], params: {}, run: () => dataset({}, {}, { name }) })],
    });

  function lazily(...sources: [plugin: unknown, models?: string[]][]): { found: Registry; loaded: number[] } {
    const [found, loaded]: [Registry, number[]] = [new Registry(), []];
    for (const [i, [plugin, models]] of sources.entries()) {
      const load = async (): Promise<unknown> => {
        loaded.push(i);
        return plugin instanceof Error ? Promise.reject(plugin) : plugin;
      };
      found.useLater({ name: `package-${i}`, models, load });
    }
    return { found, loaded };
  }

  test("running one model loads one plugin, once", async () => {
    const { found, loaded } = lazily([other("a", "first"), ["first"]], [bubbles, ["toy"]], [other("b", "second")]);
    await Promise.all([found.run(job), found.run(job)]);
    expect(loaded).toEqual([1]);
    expect((await found.run({ model: "second" })).attrs.name).toBe("b");
  });

  test("a broken or incompatible plugin is reported by name, and does not stop the rest", async () => {
    const { found } = lazily(
      [new Error("no such module")],
      [{ ...other("a"), apiVersion: 2 }],
      [{ name: "b", models: [{ id: "x" }] }],
      [bubbles],
    );
    expect((await found.run(job)).model).toBe("toy");
    expect(found.failures.map(({ name, message }) => `${name}: ${message}`)).toEqual([
      "package-0: no such module",
      expect.stringMatching(/^package-1: .*interface 2/),
      expect.stringMatching(/^package-2: b\/x is incomplete/),
    ]);
    await expect(found.run({ model: "lost" })).rejects.toThrow(/package-0 failed to load/);
  });

  test("a model that two plugins have needs its full id, unless one was added by hand", async () => {
    const { found } = lazily([other("a"), ["toy"]], [other("b"), ["toy"]]);
    await expect(found.run({ model: "toy" })).rejects.toThrow("a/toy or b/toy");
    expect((await found.run({ model: "b/toy" })).attrs.name).toBe("b");
    expect((await found.use(other("c")).use(other("c")).run({ model: "toy" })).attrs.name).toBe("c");
  });

  test("two plugins may each have a kind of one name", async () => {
    const own = defineKind({ id: "bubble", schema: {}, build: () => ({ radius: 7 }) });
    const both = defineModel({
      id: "both",
      accepts: [bubble, own],
      params: {},
      run: ({ radius }) => dataset({}, { radius: { values: radius } }),
    });
    const found = lazily([bubbles, ["toy"]]).found.use(definePlugin({ name: "foam", kinds: [own], models: [both] }));
    const radiusOf = async (kind: string) =>
      (await found.run({ model: "both", scatterer: { kind } })).variables.radius.values?.[0];
    expect([await radiusOf("foam/bubble"), await radiusOf("bubbles/bubble")]).toEqual([7, 0.001]);
    await expect(radiusOf("bubble")).rejects.toThrow("bubbles/bubble or foam/bubble");
  });

  test("the writer with the longest ending wins, and then the model's own", async () => {
    const writer = (id: string, ending: string, models?: string[]) => ({
      id,
      endings: [ending],
      models,
      write: () => id,
    });
    const found = new Registry().use({
      name: "w",
      models: [toy],
      writers: [writer("any", ".csv"), writer("own", ".csv", ["toy"]), writer("long", "x.csv")],
    });
    const ids = await Promise.all(
      [
        ["A.CSV", "toy"],
        ["a.csv", "other"],
        ["x.csv", "toy"],
      ].map(async ([fileName, model]) => (await found.writer({ fileName }, model)).id),
    );
    expect(ids).toEqual(["own", "any", "long"]);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tools/test/scratch.ts";
import { describeFigure, InputError, load, plot, registry, run, save, toRecords } from "../dist/index.node.js";

const plugins = (await registry.plugins()).filter(({ models }) => models);

test("a script runs a job with files from a directory, saves it and loads it", async () => {
  const directory = scratchFolder({ "body.csv": "x,a\n0,1\n20,1\n" });
  const scatterer = { kind: "sdwba/deformed-cylinder", file: "body.csv", unit: "mm", g: 1.04, h: 1.02 };
  const result = await run({ model: "sdwba", scatterer, params: { frequency: "120 kHz" } }, { directory, threads: 1 });
  expect(toRecords(result)).toMatchObject([{ length: 0.02, frequency: 120e3, tilt: 0 }]);
  await save(result, join(directory, "a.nc"));
  expect(await load(join(directory, "a.nc"))).toEqual(result);
  await expect(run(result.job)).rejects.toThrow(InputError);
});

test("each plugin's package.json lists its models", () => {
  expect(plugins.length).toBeGreaterThan(0);
  for (const { name, models } of plugins) {
    const manifest = JSON.parse(readFileSync(new URL(`../../${name}/package.json`, import.meta.url), "utf8"));
    expect(manifest.scatterkit.models).toEqual(models?.map(({ id }) => id));
  }
});

test.each(plugins.flatMap(({ examples = [] }) => examples))(
  "the example $id runs without warnings; each figure is drawn or refused",
  async ({ job, files }) => {
    const result = await run(join(scratchFolder({ "job.yaml": job, ...files }), "job.yaml"));
    expect(result.warnings).toEqual([]);
    const { figures = [] } = await registry.model(result.model);
    const draw = (name?: string): string => plot.renderSvg(describeFigure(result, figures, { name }));
    expect(draw()).toMatch(/<path|<image/);
    for (const { id } of figures) {
      try {
        expect(draw(id)).not.toMatch(/>[^<]*(NaN|undefined)/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  },
);

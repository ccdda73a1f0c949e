import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tools/test/scratch.ts";
import { directoryFiles, discoverPlugins, loadPlugin, writeFileAtomic } from "../src/index.node.ts";

function writePackage(folder: string, name: string, version: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ name, version, scatterkit: { plugin: "./main.mjs", models: ["m"] } }),
  );
  writeFileSync(join(folder, "main.mjs"), 'export const plugin = { name: "found" };');
  return folder;
}

test("plugins are found under npm's and pnpm's layouts, the nearest copy first", async () => {
  const root = scratchFolder();
  writePackage(join(root, "node_modules/@acme/plain"), "@acme/plain", "1.0.0");
  writePackage(join(root, "app/node_modules/@acme/plain"), "@acme/plain", "2.0.0");
  const stored = writePackage(join(root, "node_modules/.pnpm/linked@3.0.0/node_modules/linked"), "linked", "3.0.0");
  symlinkSync(stored, join(root, "node_modules/linked"), "junction");
  writePackage(join(root, "node_modules/.pnpm/hidden@1.0.0/node_modules/hidden"), "hidden", "1.0.0");
  mkdirSync(join(root, "node_modules/no-manifest"));

  const sources = discoverPlugins([join(root, "app/jobs")]);
  expect(sources.map(({ name, version, models }) => [name, version, models])).toEqual([
    ["@acme/plain", "2.0.0", ["m"]],
    ["linked", "3.0.0", ["m"]],
  ]);
  expect(await sources[1].load()).toEqual({ name: "found" });
  expect(await loadPlugin(stored)).toEqual({ name: "found", version: "3.0.0" });
  await expect(loadPlugin(root)).rejects.toThrow(/no package\.json/);
});

test("a write replaces the file whole, and one that fails leaves nothing behind", async () => {
  const root = scratchFolder();
  for (const text of ["old", "new"]) writeFileAtomic(join(root, "deep/a.txt"), text);
  expect(() => writeFileAtomic(join(root, "deep"), "x")).toThrow(/cannot write/);
  expect(readFileSync(join(root, "deep/a.txt"), "utf8")).toBe("new");
  expect(readdirSync(root, { recursive: true })).toHaveLength(2);
  expect(new TextDecoder().decode(await directoryFiles(root).read("deep\\a.txt"))).toBe("new");
  await expect(directoryFiles(root).read("deep")).rejects.toThrow(/it is a folder/);
});

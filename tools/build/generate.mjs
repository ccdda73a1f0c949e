// Writes src/generated: things that a package carries as text, so that it needs no file access to load them
// and survives any bundler.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

function writeConstant(file, declaration, value) {
  mkdirSync("src/generated", { recursive: true });
  writeFileSync(`src/generated/${file}.ts`, `export const ${declaration} = ${JSON.stringify(value, null, 2)};\n`);
}

/** Each examples/NAME.yaml, with its first comment as the summary and the files beside it that it names. */
function readExamples() {
  const names = readdirSync("examples").sort();
  const read = (name) => readFileSync(`examples/${name}`, "utf8");
  return names
    .filter((name) => name.endsWith(".yaml"))
    .map((name) => {
      const job = read(name);
      const files = names.filter((other) => job.includes(`file: ${other}`)).map((other) => [other, read(other)]);
      return { id: name.slice(0, -5), summary: /^# (.*)/.exec(job)[1], job, files: Object.fromEntries(files) };
    });
}

/** assembly/kernels.ts becomes generated/kernels.ts, and each assembly/NAME/kernels.ts becomes NAME-kernels.ts. */
function kernelModules() {
  const folders = existsSync("assembly") ? readdirSync("assembly").sort() : [];
  return [
    { entry: "assembly/kernels.ts", name: "kernels" },
    ...folders.map((folder) => ({ entry: `assembly/${folder}/kernels.ts`, name: `${folder}-kernels` })),
  ].filter(({ entry }) => existsSync(entry));
}

export async function generate(manifest) {
  if (manifest.scatterkit?.plugin || manifest.name.endsWith("/kernel")) {
    writeConstant("version", "version: string", manifest.version);
  }
  if (existsSync("assembly/fft-passes.mjs")) {
    const { passesSource } = await import(pathToFileURL(resolve("assembly/fft-passes.mjs")));
    mkdirSync("assembly/generated", { recursive: true });
    writeFileSync("assembly/generated/passes.ts", passesSource());
  }
  for (const { entry, name } of kernelModules()) {
    const { compileAssembly } = await import("./assembly.mjs");
    writeConstant(name, "kernelsBase64: string", Buffer.from(await compileAssembly(entry)).toString("base64"));
  }
  if (existsSync("src/threads/worker.ts")) {
    const { outputFiles } = await build({ entryPoints: ["src/threads/worker.ts"], bundle: true, write: false });
    writeConstant("worker", "workerSource: string", outputFiles[0].text);
  }
  if (existsSync("examples")) {
    writeConstant("examples", 'examples: import("@scatterkit/kernel").Example[]', readExamples());
  }
}

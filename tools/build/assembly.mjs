import asc from "assemblyscript/asc";

const FLAGS = [
  ...["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd,threads", "--use", "abort="],
  // The loader supplies a memory that all threads share. Constant tables must fit in its first page.
  ...["--importMemory", "--sharedMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
];

/** Compiles an AssemblyScript entry file, given relative to `baseDir`, to WebAssembly bytes. */
export async function compileAssembly(entry, baseDir = ".") {
  let binary;
  const { error, stderr } = await asc.main([entry, "--baseDir", baseDir, "--outFile", "out.wasm", ...FLAGS], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${stderr.toString()}${error.message}`);
  return binary;
}

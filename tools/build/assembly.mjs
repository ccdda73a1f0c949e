import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const FLAGS = [
  ...["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd,threads", "--use", "abort="],
  // Keeps the names of functions, for profiles.
  "--debug",
  // The loader supplies a memory that all threads share. Constant tables must fit in its first page.
  ...["--importMemory", "--sharedMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
];

const FEATURES = [
  "Atomics",
  "BulkMemory",
  "BulkMemoryOpt",
  "MutableGlobals",
  "NontrappingFPToInt",
  "SIMD128",
  "SignExt",
];

/**
 * Inlines functions of up to a few hundred operations. The compiler stops at 70 and Node 20 inlines nothing, and a call
 * spills every vector register; this way kernels can be written as small named functions at no cost.
 */
function inlineMore(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  binaryen.setDebugInfo(true);
  binaryen.setFlexibleInlineMaxSize(800);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  return module.emitBinary();
}

/** Compiles an AssemblyScript entry file, given relative to `baseDir`, to WebAssembly bytes. */
export async function compileAssembly(entry, baseDir = ".") {
  let binary;
  const { error, stderr } = await asc.main([entry, "--baseDir", baseDir, "--outFile", "out.wasm", ...FLAGS], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${stderr.toString()}${error.message}`);
  return inlineMore(binary);
}

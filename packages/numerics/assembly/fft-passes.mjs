// Writes the FFT's passes as AssemblyScript, unrolled for each radix; the build runs it. A butterfly needs all its
// values in registers, and a function there returns only one, so these cannot be composed at run time.
import { dft, Program } from "./fft-butterflies.mjs";

/** As in src/fft/plan.ts. */
const RADICES = { first: [2, 4, 6], middle: [3, 4, 5], last: [2, 3, 4, 5, 6, 8] };

const range = (count) => Array.from({ length: count }, (_, i) => i);

/**
 * One butterfly, from the cells at `sources` (null is zero) to those at `targets` (null is not wanted).
 * Going forward the twiddles come after it, and going back their conjugates come before.
 */
function butterfly(sources, targets, isInverse, isTwiddled) {
  const program = new Program();
  const twiddle = (value, r) => (isTwiddled && r > 0 ? program.timesLoaded(value, "w", r - 1, isInverse) : value);
  const inputs = sources.map((address, r) => (isInverse ? twiddle(program.load(address), r) : program.load(address)));
  // The engine keeps loads in their order, so each twiddle is loaded only once the store before it has freed registers.
  for (const [r, value] of dft(program, inputs, isInverse ? 1 : -1).entries()) {
    if (targets[r]) program.store(targets[r], isInverse ? value : twiddle(value, r));
  }
  return program.lines.join("\n");
}

/** The first pass: half of its inputs are padding, and the rest lie `stride` apart outside the line. */
function firstPass(radix, isInverse) {
  const cells = range(radix).map((r) => `(p + step * ${r})`);
  // A row out of range is read from a zero cell, or written to a cell that is no longer needed.
  const rows = range(radix / 2).map(
    (r) =>
      `const row${r} = select<usize>(outer + jump * ${r}, ${isInverse ? "p" : "ZERO"}, u32(j + q * ${r} - from) < u32(to - from));`,
  );
  const outer = range(radix).map((r) => (r < radix / 2 ? `row${r}` : null));
  return `(line: usize, q: i32, w: usize, outer: usize, stride: usize, from: i32, to: i32): void {
const step = usize(q) * 32;
const jump = usize(q) * stride;
for (let j = 0, p = line; j < q; j++, p += 32, outer += stride, w += ${2 * (radix - 1)} * sizeof<T>()) {
${rows.join("\n")}
${isInverse ? butterfly(cells, outer, true, true) : butterfly(outer, cells, false, true)}
}}`;
}

/** The twiddles of a block's first butterfly are all 1. */
function middlePass(radix, isInverse) {
  const cellsAt = (p) => range(radix).map((r) => `(${p} + step * ${r})`);
  const twiddleBytes = `${2 * (radix - 1)} * sizeof<T>()`;
  return `(line: usize, end: usize, q: i32, twiddles: usize): void {
const step = usize(q) * 32;
for (let block = line; block < end; block += step * ${radix}) {
{
${butterfly(cellsAt("block"), cellsAt("block"), isInverse, false)}
}
for (let p = block + 32, w = twiddles + ${twiddleBytes}; p < block + step; p += 32, w += ${twiddleBytes}) {
${butterfly(cellsAt("p"), cellsAt("p"), isInverse, true)}
}}}`;
}

function lastPass(radix, isInverse) {
  const cells = range(radix).map((r) => ({ base: "p", offset: 32 * r }));
  return `(line: usize, end: usize): void {
for (let p = line; p < end; p += ${32 * radix}) {
${butterfly(cells, cells, isInverse, false)}
}}`;
}

/** The passes of one sort and direction, and a function that picks among them by radix. */
function family(sort, write, isInverse) {
  const name = sort + (isInverse ? "Inverse" : "Forward");
  const parameters = /^\((.*)\): void/.exec(write(2, isInverse))[1];
  const call = `<T>(${parameters.replace(/: \w+/g, "")})`;
  return [
    ...RADICES[sort].map((radix) => `function ${name}${radix}<T>${write(radix, isInverse)}`),
    `export function ${name}<T>(radix: i32, ${parameters}): void {\nswitch (radix) {`,
    ...RADICES[sort].map((radix) => `case ${radix}: ${name}${radix}${call}; break;`),
    "}}",
  ];
}

export function passesSource() {
  const passes = Object.entries({ first: firstPass, middle: middlePass, last: lastPass });
  return [
    'import { splatOf } from "../precision";',
    "const ZERO = memory.data(32, 16);",
    ...passes.flatMap(([sort, write]) => [false, true].flatMap((isInverse) => family(sort, write, isInverse))),
  ].join("\n");
}

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** A module that exports `spin(n: i32)`, a loop that counts n down to zero. */
const SPIN = "0061736d0100000001050160017f0003020100070801047370696e00000a10010e000340200041016b22000d000b0b";

const script = `
  import { renderPng } from "@scatterkit/plot";
  const png = await renderPng({ panels: [{ type: "line", x: { label: "x" }, y: { label: "y" }, series: [] }] });
  const { spin } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from("${SPIN}", "hex"))).exports;
  const deadline = Date.now() + 20_000;
  do spin(1e6); while (!%IsTurboFanFunction(spin) && Date.now() < deadline);
  console.log(Buffer.from(png).toString("latin1", 1, 4), %IsTurboFanFunction(spin));
`;

test("the built package draws a PNG in a fresh process, and V8 still optimises other WebAssembly afterwards", () => {
  const args = ["--allow-natives-syntax", "--input-type=module", "--eval", script];
  const output = execFileSync(process.execPath, args, { cwd: new URL("..", import.meta.url), encoding: "utf8" });
  expect(output).toBe("PNG true\n");
});

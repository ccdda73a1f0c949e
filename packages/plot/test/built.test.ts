import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const script = `
  import { renderPng } from "@scatterkit/plot";
  const png = await renderPng({ panels: [{ type: "line", x: { label: "x" }, y: { label: "y" }, series: [] }] });
  console.log(Buffer.from(png).toString("latin1", 1, 4));
`;

test("the built package finds its rasterizer and font in a fresh process", () => {
  const args = ["--input-type=module", "--eval", script];
  const output = execFileSync(process.execPath, args, { cwd: new URL("..", import.meta.url), encoding: "utf8" });
  expect(output).toBe("PNG\n");
});

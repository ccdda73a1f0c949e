// Times one workload in a process of its own, so that the peak memory is that workload's: node measure.mjs ID THREADS
import { join } from "node:path";
import { run } from "../../packages/scatterkit/dist/index.node.js";
import { median } from "./statistics.mjs";
import { WORKLOADS } from "./workloads.mjs";

const WARM_UP_MILLISECONDS = 1000;
const ROUNDS = 15;

const [id, threads] = process.argv.slice(2);
const { file, job } = WORKLOADS.find((workload) => workload.id === id);
const inputs = process.env.SCATTERKIT_BENCH_INPUTS;
const once = () => run(inputs && file ? join(inputs, file) : job, { threads: Number(threads) });

const { TS } = (await once()).variables;
for (const start = performance.now(); performance.now() - start < WARM_UP_MILLISECONDS; ) await once();
const times = [];
for (let round = 0; round < ROUNDS; round++) {
  const start = performance.now();
  await once();
  times.push((performance.now() - start) / 1000);
}
console.log(
  JSON.stringify({ seconds: median(times), megabytes: process.resourceUsage().maxRSS / 1024, TS: [...TS.values] }),
);

// Times one workload in a process of its own, so that the peak memory is that workload's: node measure.mjs ID THREADS
import { join } from "node:path";
import { run } from "../../packages/scatterkit/dist/index.node.js";
import { medianTime } from "./statistics.mjs";
import { WORKLOADS } from "./workloads.mjs";

const ROUNDS = 15;

const [id, threads] = process.argv.slice(2);
const { file, job } = WORKLOADS.find((workload) => workload.id === id);
const inputs = process.env.SCATTERKIT_BENCH_INPUTS;
const once = () => run(inputs && file ? join(inputs, file) : job, { threads: Number(threads) });

const { TS } = (await once()).variables;
const seconds = await medianTime(once, ROUNDS);
console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, TS: [...TS.values] }));

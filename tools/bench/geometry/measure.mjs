// Times one workload in a process of its own, so that the peak memory is that workload's: node measure.mjs ID THREADS
import { medianTime } from "../statistics.mjs";
import { readInputs } from "./inputs.mjs";
import { WORKLOADS } from "./workloads.mjs";

const ROUNDS = 7;

const [id, threads] = process.argv.slice(2);
const work = await WORKLOADS.find((workload) => workload.id === id).prepare(readInputs());
const once = () => work({ threads: Number(threads) });

const check = await once();
// Later rounds would add garbage that has not been collected yet.
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ seconds: await medianTime(once, ROUNDS), megabytes, check }));

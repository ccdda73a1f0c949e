import fc from "fast-check";

// Property tests draw the same inputs on every run; SEED tries others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 50 });

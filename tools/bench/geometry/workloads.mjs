// `prepare(inputs)` does what is not timed, and returns the work, which resolves to a number that the peer also gives.
// `published` is Open3D's time in seconds from another run, for operators that Debian's package lacks.
import { WORKLOADS as convolution } from "./convolution.mjs";
import { WORKLOADS as grids } from "./grids.mjs";
import { WORKLOADS as search } from "./search.mjs";

export const WORKLOADS = [...grids, ...search, ...convolution];

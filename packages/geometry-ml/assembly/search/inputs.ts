// The kernels' inputs, which src/search sets by name.

/** [task][4] whole numbers. What they mean is said at each kernel. */
export let tasks: usize = 0;
/** A node with no more points than this is a leaf. */
export let leafSize: u32 = 0;
/** A node with no more points than this is built, with all below it, in one task. */
export let subtreeSize: u32 = 0;

/** 0 for L2, 1 for L1, 2 for Linf. */
export let metric: i32 = 0;
export let ignoresQueryPoint: i32 = 0;
export let radius: f64 = 0;
/** [query] doubles that replace `radius`, or 0. */
export let radii: usize = 0;
export let isNormalized: i32 = 0;

/** [query + 1]. Counting stores the length of row i in entry i + 1; listing reads their running sum. */
export let rowSplits: usize = 0;
/** One 64-bit sum of all the rows' lengths. Counting gives up once it passes `mostPairs`. */
export let pairCount: usize = 0;
export let mostPairs: f64 = 0;

/** Only the rows from `firstRow` up to `endRow` are listed, and the outputs begin with the first of them. */
export let firstRow: u32 = 0;
export let endRow: u32 = 0;
export let neighborsIndex: usize = 0;
/** 0 if no distances are wanted. */
export let neighborsDistance: usize = 0;

/** The most candidates that the queries of a leaf may share. */
export let sharedCapacity: u32 = 0;
/** The most candidates that a thread's scratch holds; a multiple of 16. */
export let capacity: u32 = 0;
export let scratch: usize = 0;
export let scratchStride: usize = 0;

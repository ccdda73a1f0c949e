// The kernels' inputs, which src/search sets by name.

/** [task][4] whole numbers. What they mean is said at each kernel. */
export const tasks: usize = 0;
/** A node with no more points than this is a leaf. */
export const leafSize: u32 = 0;
/** A node with no more points than this is built, with all below it, in one task. */
export const subtreeSize: u32 = 0;

/** 0 for L2, 1 for L1, 2 for Linf. */
export const metric: i32 = 0;
export const ignoresQueryPoint: i32 = 0;
export const radius: f64 = 0;
/** [query] doubles that replace `radius`, or 0. */
export const radii: usize = 0;
export const isNormalized: i32 = 0;

/** [query + 1]. Counting stores the length of row i in entry i + 1; listing reads their running sum. */
export const rowSplits: usize = 0;
/** One 64-bit sum of all the rows' lengths. Counting gives up once it passes `mostPairs`. */
export const pairCount: usize = 0;
export const mostPairs: f64 = 0;

/** Only the rows from `firstRow` up to `endRow` are listed, and the outputs begin with the first of them. */
export const firstRow: u32 = 0;
export const endRow: u32 = 0;
export const neighborsIndex: usize = 0;
/** 0 if no distances are wanted. */
export const neighborsDistance: usize = 0;

/** The most candidates that the queries of a leaf may share. */
export const sharedCapacity: u32 = 0;
/** The most candidates that a thread's scratch holds; a multiple of 16. */
export const capacity: u32 = 0;
export const scratch: usize = 0;
export const scratchStride: usize = 0;

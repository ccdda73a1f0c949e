// The kernels' inputs, which src/convolution/engine sets by name. T is the precision of features and weights.

/** The pairs: row i holds the entries of `index` from `rowSplits[i]` up to `rowSplits[i + 1]`. Both are i32. */
export let index: usize = 0;
export let rowSplits: usize = 0;
export let rowCount: i32 = 0;
export let rowsPerTask: i32 = 0;
export let tapCount: i32 = 0;
/** [pair] i32, for a sparse convolution; 0 for a continuous one. */
export let taps: usize = 0;
/** [pair] f64, or 0 if all are 1. */
export let importance: usize = 0;

/** [row][xyz] and [source][xyz], f64. */
export let rowPoints: usize = 0;
export let sourcePoints: usize = 0;
/** [centre][xyz] f64. The stride is in bytes, and 0 if all centres share one extent. */
export let extents: usize = 0;
export let extentStride: usize = 0;
/** Whether the filters are centred on the sources, and not on the rows. */
export let isTransposed: i32 = 0;
/** The codes of mapping.ts and columns.ts. */
export let mapping: i32 = 0;
export let interpolation: i32 = 0;
/** [xyz][3] f64: a tap coordinate is c × the first + the second; the third is the number of taps. */
export let axes: usize = 0;

/** For `findTaps`: the voxel size, negated if the convolution is transposed, and how far a pair may be off its tap. */
export let spacing: f64 = 0;
export let tolerance: f64 = 0;
/** Out, two i32. */
export let tallies: usize = 0;

/** [source][channel] T. Rows of these and of `targets` are padded to a whole number of panels of 32 bytes. */
export let sources: usize = 0;
export let sourceBytes: usize = 0;
export let channelCount: i32 = 0;
/** [row][filter] T: the output, or for the kernel's gradient the output's gradient. */
export let targets: usize = 0;
export let targetBytes: usize = 0;
/** [tap][panel of filters][channel][filter in the panel] T. */
export let weights: usize = 0;
/** Out, [share][tap][padded channel][padded filter] T: task i of a round adds to share i of the kernel's gradient. */
export let shares: usize = 0;
/** Holds one i32, the block of rows that the round starts at. */
export let firstBlock: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;
/** How many products may wait in a thread's queue. */
export let capacity: i32 = 0;
/** Where the parts of a thread's scratch begin. Those before `entriesAt` start each task as zeros. */
export let touchedAt: usize = 0;
export let columnAt: usize = 0;
export let entriesAt: usize = 0;
export let listAt: usize = 0;
export let vectorsAt: usize = 0;
export let spareAt: usize = 0;
export let stencilsAt: usize = 0;

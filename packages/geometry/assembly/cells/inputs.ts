// The kernels' inputs, which src/cells/sort.ts sets by name.
// A record is 64 bits: a point's number in the low `indexBits`, and above them some fields of its cell.

export let dimensions: i32 = 0;
/** [axis][8] doubles: origin, size, lowest cell, highest cell, least and greatest kept coordinate, word, shift. */
export let axes: usize = 0;
/** [axis] 64-bit masks, each as wide as the axis' field. */
export let masks: usize = 0;
export let indexBits: i32 = 0;
export let blockSize: i32 = 0;
/** The points or records from `first` up to `end` are worked on. */
export let first: i32 = 0;
export let end: i32 = 0;

/** [point − first][axis] */
export let points: usize = 0;
export let rowSplits: usize = 0;
export let itemCount: i32 = 0;
/** Where the batch item goes in the last word. A point that is dropped gets the item `itemCount`. */
export let itemShift: i32 = 0;
export let isCropped: i32 = 0;

/** Cells that do not fit one record take several words, each of which is sorted in turn. */
export let word: i32 = 0;
export let lastWord: i32 = 0;
/** [word] addresses of the records of all but the last word, in the points' order. */
export let earlierWords: usize = 0;

export let source: usize = 0;
export let target: usize = 0;
export let digitShift: i32 = 0;
export let digitBits: i32 = 0;
/** [block][digit], or [block] for groups: first how many there are, and then where they start. */
export let counts: usize = 0;

/** Out: the points in order, where each group starts among them, and [group − firstGroup][axis] cells. */
export let order: usize = 0;
export let splits: usize = 0;
export let cells: usize = 0;
export let firstGroup: i32 = 0;

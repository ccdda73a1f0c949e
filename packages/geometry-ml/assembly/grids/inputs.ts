// The kernels' inputs, which src/grids/carve-view.ts sets by name.

/** [row][column] doubles, and then a row and a pixel of zeros, which are read with the weight 0. */
export const image: usize = 0;
export const width: i32 = 0;
export const height: i32 = 0;
export const rowsPerTask: i32 = 0;
/** What the pixels are divided by. */
export const divisor: f64 = 0;

export const fx: f64 = 0;
export const fy: f64 = 0;
export const cx: f64 = 0;
export const cy: f64 = 0;
/** [3][4] doubles: from the indices of a corner, and 1, to the camera's axes. */
export const toCamera: usize = 0;

/** Each is 1 or 0. */
export const isDepth: i32 = 0;
export const keepsOutside: i32 = 0;
export const keepsUnknown: i32 = 0;

/** [run][first x, last x, y, z] in canonical order. */
export const runs: usize = 0;
/** [task + 1][2]: each task's first run, and its first word of `survivors`. */
export const tasks: usize = 0;
/** A bit for each voxel. Every run starts a new word of 32. */
export const survivors: usize = 0;
/** [task]: out of `testVoxels`, the runs that are left; into `listRuns`, those of the tasks before. */
export const tallies: usize = 0;
/** Out, as `runs`. */
export const keptRuns: usize = 0;

export const scratch: usize = 0;
export const scratchStride: usize = 0;

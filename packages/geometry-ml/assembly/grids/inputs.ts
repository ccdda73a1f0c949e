// The kernels' inputs, which src/grids/carve-view.ts sets by name.

/** [row][column] doubles, and then a row and a pixel of zeros, which are read with the weight 0. */
export let image: usize = 0;
export let width: i32 = 0;
export let height: i32 = 0;
export let rowsPerTask: i32 = 0;
/** What the pixels are divided by. */
export let divisor: f64 = 0;

export let fx: f64 = 0;
export let fy: f64 = 0;
export let cx: f64 = 0;
export let cy: f64 = 0;
/** [3][4] doubles: from the indices of a corner, and 1, to the camera's axes. */
export let toCamera: usize = 0;

/** Each is 1 or 0. */
export let isDepth: i32 = 0;
export let keepsOutside: i32 = 0;
export let keepsUnknown: i32 = 0;

/** [run][first x, last x, y, z] in canonical order. */
export let runs: usize = 0;
/** [task + 1][2]: each task's first run, and its first word of `survivors`. */
export let tasks: usize = 0;
/** A bit for each voxel. Every run starts a new word of 32. */
export let survivors: usize = 0;
/** [task]: out of `testVoxels`, the runs that are left; into `listRuns`, those of the tasks before. */
export let tallies: usize = 0;
/** Out, as `runs`. */
export let keptRuns: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;

// The kernel's inputs, which src/boxes/orientations.ts sets by name.

/** [vertex][4] doubles: x, y, z, and then as two addresses the start and the end of its neighbours' addresses. */
export let vertices: usize = 0;
export let vertexCount: i32 = 0;
/** The hull is no thinner than this in any direction. */
export let leastWidth: f64 = 0;

/** [task][angle][4]: the cosine and sine of the middle of its range, and those of half of the range. */
export let regions: usize = 0;
/** The least volume so far. A region is given up when nothing in it can beat that by the share `tolerance`. */
export let record: f64 = 0;
export let tolerance: f64 = 0;
export let mostVisits: i32 = 0;
/** Whether to leave out a box whose first axis is not the nearest to x, as it is met again with its axes renamed. */
export let skipsTwins: i32 = 0;
/** Out, [task][7]: the least volume, and the cosine and sine of its three angles if that beats the record. */
export let results: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;

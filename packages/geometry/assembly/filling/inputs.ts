// The inputs of the filling kernels, which src/filling sets by name.

/** [vertex][xyz] doubles in lattice coordinates, where cell i reaches from i to i + 1. */
export let vertices: usize = 0;
/** [triangle][3] vertices. */
export let triangles: usize = 0;
export let triangleCount: i32 = 0;
export let trianglesPerTask: i32 = 0;

export let countX: f64 = 0;
export let countY: f64 = 0;
export let countZ: f64 = 0;

/** Cell (x, y, z) is bit x + countX (y + countY z), and at least one spare bit follows. 0 if runs are listed instead. */
export let bits: usize = 0;
/** The bytes of `bits`, in whole vectors. */
export let bitBytes: usize = 0;

/** [run][first x, last x, y, z], in no order. Runs beyond the capacity are only counted. */
export let runs: usize = 0;
export let runCapacity: i32 = 0;
/** An i32 that counts the runs found. */
export let tally: usize = 0;

export let scratch: usize = 0;
export let scratchStride: usize = 0;

// The kernels' inputs, which src/solver sets by name. The lattice's axes are called A, B and C here, in the order in
// which src/solver/layout.ts puts them, and vectors have their components in that order too. T is f32 or f64.

/** Doubles that change from call to call; see arguments.ts. */
export let args: usize = 0;
export let scratch: usize = 0;
export let scratchStride: usize = 0;

/** Sites are numbered line by line along A. `lineStarts` is [b × c + 1], and `siteRows` gives each site's a. */
export let lineStarts: usize = 0;
export let siteRows: usize = 0;
/** A vector is T as [re, im][layer][component][site]. This is the bytes of one [site] row, padded to whole vectors. */
export let planeBytes: usize = 0;
export let layerCount: i32 = 0;

/** Records as in axis.ts. */
export let axisA: usize = 0;
export let axisB: usize = 0;
export let axisC: usize = 0;
/** [b][2]: the range of c that has sites, widened to whole vectors. */
export let spans: usize = 0;
/** Cells as [block][component][b][c]; a block has one frequency of A in each lane. */
export let spectrum: usize = 0;
export let spectrumRowBytes: usize = 0;
export let spectrumBlockBytes: usize = 0;
/** The transform of G: cells as [block][row of C][row of B][6], with the diagonal reduced as green.ts says. */
export let green: usize = 0;
export let greenBlockBytes: usize = 0;
/** A vector of one layer: the dipoles P going into the convolution, and their field coming out. */
export let dipoles: usize = 0;

/** A vector: P is the sum over layers of `scale` times the unknowns. */
export let scale: usize = 0;
/** For the smooth surface; see local.ts. */
export let normals: usize = 0;
export let coefficients: usize = 0;
export let dampingStarts: usize = 0;
export let dampingEntries: usize = 0;

/** For classes.ts. A mirror negates the component normal to it: `classFlips` has that mirror's bit, three bits a component. */
export let classCount: i32 = 0;
export let classFlips: i32 = 0;
export let orbitCount: i32 = 0;
/** [image][orbit] sites, and T as [to split, to join][orbit, padded to whole vectors]. */
export let orbitSites: usize = 0;
export let orbitWeights: usize = 0;

/** [task][4] doubles: each task's share of a sum. */
export let partialSums: usize = 0;

/** For fields.ts, all doubles: P as [site][3][re, im], and the position of each a, b and c. */
export let moments: usize = 0;
export let positionsA: usize = 0;
export let positionsB: usize = 0;
export let positionsC: usize = 0;
export let countA: i32 = 0;
export let countB: i32 = 0;
export let countC: i32 = 0;
/** [query][3] wave vectors or points, and out, [query][3][re, im]. */
export let queries: usize = 0;
export let answers: usize = 0;
/** [task + 1]: each task's first query. */
export let queryStarts: usize = 0;
export let wavenumber: f64 = 0;

// The inputs of the rendering kernels, which src/render sets by name.

/** [vertex][xyz] doubles, in the world. */
export let vertices: usize = 0;
export let vertexCount: i32 = 0;
/** [triangle][3] vertices; 0 for a cloud. */
export let triangles: usize = 0;
/** The triangles, or the points of a cloud. */
export let shapeCount: i32 = 0;
export let itemsPerTask: i32 = 0;

/** Three rows of four doubles, from the world to the camera. */
export let extrinsic: usize = 0;
/** u = fx x / w + cx and v = fy y / w + cy, where w is z, or 1 in an orthographic view. */
export let fx: f64 = 0;
export let fy: f64 = 0;
export let cx: f64 = 0;
export let cy: f64 = 0;
export let isOrthographic: i32 = 0;
export let width: i32 = 0;
export let height: i32 = 0;

/** [vertex][u w, v w, w, z] doubles. Unlike u and v, these are linear across a triangle, also behind the eye. */
export let projected: usize = 0;
/** [shape][first column, last column, first row, last row] as i16; the rows are in reverse if nothing is seen. */
export let boxes: usize = 0;
/** [group of shapes][first row, last row] as i16. */
export let groupRows: usize = 0;

export let pointSize: f64 = 0;
export let showsBackFaces: i32 = 0;

/** A task draws one band of rows. Task 0 starts at `firstRow`, and so do the outputs. */
export let firstRow: i32 = 0;
export let bandRows: i32 = 0;
export let scratch: usize = 0;
export let scratchStride: usize = 0;
/** Out: [row][column] doubles, [row][column][rgb] floats (0 if not wanted), and each task's count of hits. */
export let depths: usize = 0;
export let pixels: usize = 0;
export let hits: usize = 0;

/** [vertex][rgb] floats, or [triangle][rgb] if `colorsAreOfFaces`; 0 if all is in the style's plain colour. */
export let colors: usize = 0;
export let colorsAreOfFaces: i32 = 0;
/** [vertex][xyz] floats in the world; 0 for flat triangles and for points that have none. */
export let normals: usize = 0;
export let showsNormals: i32 = 0;
export let isLit: i32 = 0;
/** In pixels; 0 for no wireframe. */
export let wireWidth: f64 = 0;
/** Vectors of four floats, as listed in shade.ts. */
export let style: usize = 0;
/** Lighting is done in single precision, on lengths times this. */
export let lightScale: f64 = 0;

// The software renderer. A band's nearest shapes are found first, so that each pixel is shaded once.
import { coverBand, pairOf } from "./cover";
import { bandRows, depths, firstRow, height, hits, pixels, scratch, scratchStride, triangles, width } from "./inputs";
import { BACKGROUND, faceNormal, setting, shadePoint, shadeTriangle } from "./shade";

export * from "./inputs";
export { boundShapes, projectVertices } from "./project";

function storeColor(pixel: usize, color: v128): void {
  const clamped = f32x4.pmin(f32x4.pmax(color, f32x4.splat(0)), f32x4.splat(1));
  v128.store64_lane(pixels + pixel * 12, clamped, 0);
  v128.store32_lane(pixels + pixel * 12, clamped, 2, 8);
}

export function drawBand(task: i32, thread: i32): void {
  const band = scratch + usize(thread) * scratchStride;
  const top = firstRow + task * bandRows;
  const bottom = min(height, top + bandRows) - 1;
  coverBand(band, top, bottom);
  let count = 0;
  // Neighbouring pixels mostly show one shape: keep a point's colour, or a triangle's normal.
  let keptShape = -1;
  let kept = f32x4.splat(0);
  let pixel = usize((top - firstRow) * width);
  for (let row = top; row <= bottom; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const cell = pairOf(band, row - top, column) + usize(column & 1) * 8;
      const depth = load<f64>(cell);
      if (depth === Infinity) {
        store<f64>(depths + pixel * 8, 0);
        if (pixels) storeColor(pixel, setting(BACKGROUND));
        continue;
      }
      count++;
      store<f64>(depths + pixel * 8, depth);
      if (!pixels) continue;
      const shape = load<i32>(cell, 16);
      if (shape !== keptShape) kept = triangles ? faceNormal(shape) : shadePoint(shape);
      keptShape = shape;
      storeColor(pixel, triangles ? shadeTriangle(shape, kept, f64(column), f64(row), depth) : kept);
    }
  }
  store<i32>(hits + usize(task) * 4, count);
}

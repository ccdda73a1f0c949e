// The kernels of the dipole solver. Those with two precisions have one body, and a name ending in 32 or 64.
import { changeBasis } from "./classes";
import { alongA, convolveBlocks } from "./convolution";
import { farField, nearField } from "./fields";
import { greenAcross, greenAlongA } from "./green";
import { scratch, scratchStride } from "./inputs";
import { finishSmooth, finishStaircase, toDipoles } from "./local";
import { combine, multiplyParts } from "./vectors";

export * from "./inputs";

function scratchOf(thread: i32): usize {
  return scratch + usize(thread) * scratchStride;
}

export function greenAlongA32(task: i32, thread: i32): void {
  greenAlongA<f32>(task, scratchOf(thread));
}

export function greenAlongA64(task: i32, thread: i32): void {
  greenAlongA<f64>(task, scratchOf(thread));
}

export function greenAcross32(task: i32, thread: i32): void {
  greenAcross<f32>(task, scratchOf(thread));
}

export function greenAcross64(task: i32, thread: i32): void {
  greenAcross<f64>(task, scratchOf(thread));
}

export function forwardAlongA32(task: i32, thread: i32): void {
  alongA<f32>(task, scratchOf(thread), true);
}

export function forwardAlongA64(task: i32, thread: i32): void {
  alongA<f64>(task, scratchOf(thread), true);
}

export function convolveBlocks32(task: i32, thread: i32): void {
  convolveBlocks<f32>(task, scratchOf(thread));
}

export function convolveBlocks64(task: i32, thread: i32): void {
  convolveBlocks<f64>(task, scratchOf(thread));
}

export function inverseAlongA32(task: i32, thread: i32): void {
  alongA<f32>(task, scratchOf(thread), false);
}

export function inverseAlongA64(task: i32, thread: i32): void {
  alongA<f64>(task, scratchOf(thread), false);
}

export function finishSmooth32(task: i32, thread: i32): void {
  finishSmooth<f32>(task, scratchOf(thread));
}

export function finishSmooth64(task: i32, thread: i32): void {
  finishSmooth<f64>(task, scratchOf(thread));
}

export function splitClasses32(task: i32, thread: i32): void {
  changeBasis<f32>(task, scratchOf(thread), true);
}

export function splitClasses64(task: i32, thread: i32): void {
  changeBasis<f64>(task, scratchOf(thread), true);
}

export function joinClasses32(task: i32, thread: i32): void {
  changeBasis<f32>(task, scratchOf(thread), false);
}

export function joinClasses64(task: i32, thread: i32): void {
  changeBasis<f64>(task, scratchOf(thread), false);
}

export function toDipoles32(task: i32, _thread: i32): void {
  toDipoles<f32>(task);
}

export function toDipoles64(task: i32, _thread: i32): void {
  toDipoles<f64>(task);
}

export function finishStaircase32(task: i32, _thread: i32): void {
  finishStaircase<f32>(task);
}

export function finishStaircase64(task: i32, _thread: i32): void {
  finishStaircase<f64>(task);
}

export function combine32(task: i32, _thread: i32): void {
  combine<f32>(task);
}

export function combine64(task: i32, _thread: i32): void {
  combine<f64>(task);
}

export function multiplyParts32(task: i32, _thread: i32): void {
  multiplyParts<f32>(task);
}

export function multiplyParts64(task: i32, _thread: i32): void {
  multiplyParts<f64>(task);
}

export function farFields(task: i32, thread: i32): void {
  farField(task, scratchOf(thread));
}

export function nearFields(task: i32, thread: i32): void {
  nearField(task, scratchOf(thread));
}

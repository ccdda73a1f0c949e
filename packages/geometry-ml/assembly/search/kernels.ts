// Neighbour search. The queries have a tree too, which brings those that lie close together into one leaf.
import { claimScratch } from "./candidates";
import { tasks } from "./inputs";
import { firstChild, isLeaf, NODE_BYTES } from "./layout";
import { nearestOfLeaf } from "./nearest";
import { countLeaf, listLeaf } from "./within";

export { buildNodes } from "./build";
export * from "./inputs";

type LeafWork = (root: usize, leaf: usize) => void;

function forEachLeaf(root: usize, queryRoot: usize, node: usize, work: LeafWork): void {
  if (isLeaf(node)) {
    work(root, node);
    return;
  }
  const child = firstChild(queryRoot, node);
  forEachLeaf(root, queryRoot, child, work);
  forEachLeaf(root, queryRoot, child + NODE_BYTES, work);
}

/** A task is the addresses of the points' root, of the queries' root and of a node of queries, and one unused. */
function runTask(task: i32, thread: i32, work: LeafWork): void {
  claimScratch(thread);
  const entry = tasks + usize(task) * 16;
  forEachLeaf(load<usize>(entry), load<usize>(entry, 4), load<usize>(entry, 8), work);
}

export function countWithin(task: i32, thread: i32): void {
  runTask(task, thread, countLeaf);
}

export function listWithin(task: i32, thread: i32): void {
  runTask(task, thread, listLeaf);
}

export function listNearest(task: i32, thread: i32): void {
  runTask(task, thread, nearestOfLeaf);
}

/** A task is the addresses at which some memory starts and ends. It writes a zero to each page of it. */
export function touchPages(task: i32, _thread: i32): void {
  const entry = tasks + usize(task) * 8;
  for (let page = load<usize>(entry); page < load<usize>(entry, 4); page += 4096) store<u8>(page, 0);
}

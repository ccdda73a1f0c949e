export { type InvertedNeighbors, invertNeighbors } from "./invert.ts";

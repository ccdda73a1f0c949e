export { BOX_METHODS, type BoundingBox, type BoxMethod, boundingBox } from "./box.ts";

export { type RotationKeys, rotationFromKeys, rotationKey } from "./key.ts";
export {
  type EulerOrder,
  type Quaternion,
  rotationAboutAxis,
  rotationFromEuler,
  rotationFromQuaternion,
  rotationFromVector,
} from "./matrices.ts";
export {
  checkedRotation,
  type Similarity,
  similarity,
  splitTransform,
  transformGeometry,
  transformPoints,
} from "./similarity.ts";

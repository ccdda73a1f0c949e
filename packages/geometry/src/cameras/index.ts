export {
  cameraPosition,
  checkCamera,
  type ImageSize,
  type OrthographicCamera,
  projectPoints,
  unprojectDepth,
} from "./camera.ts";
export { decodeCameras, encodeCameraIntrinsic, encodeCameraParameters, encodeCameraTrajectory } from "./camera-json.ts";
export { type CameraInput, cameraField, readCameras } from "./field.ts";

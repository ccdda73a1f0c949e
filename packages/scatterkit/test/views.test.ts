// The models view-control and render, from a job to the files on disk.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodePng } from "@scatterkit/formats/png";
import { expect, test } from "vitest";
import { expectClose } from "../../../tools/test/numbers.ts";
import { scratchFolder } from "../../../tools/test/scratch.ts";
import { needPython, runPython } from "../../formats/test/python.ts";
import { geometry, type Job, type Result, run, type SaveOptions, save } from "../dist/index.node.js";

const examples = fileURLToPath(new URL("../../geometry-ml/examples", import.meta.url));
const cube = { kind: "dense-grid", origin: [-1, -1, -1], size: [2, 2, 2], voxelSize: 1, color: [1, 0.2, 0] };
const standingAt = (z: number) => ({
  width: 40,
  height: 30,
  fx: 50,
  fy: 40,
  cx: 17.2,
  cy: 15.1,
  extrinsic: [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, -z],
    [0, 0, 0, 1],
  ],
});
const job = (params: Job["params"], model = "render"): Job => ({ model, scatterer: cube, params });

async function written(result: Result, name: string, options: SaveOptions = {}): Promise<Buffer> {
  const path = join(scratchFolder(), name);
  await save(result, path, options);
  return readFileSync(path);
}

test("a PNG is the image itself, of the camera that is selected, unless a figure is named", async () => {
  const result = await run(job({ camera: [standingAt(-5), standingAt(-41.2346)], renderOptions: { light_on: false } }));
  const middle = 15 * 40 + 17;
  const color = decodePng(await written(result, "a.png"), "a.png");
  expect([color.width, ...color.samples.subarray(3 * middle, 3 * middle + 3)]).toEqual([40, 255, 51, 0]);
  const depth = decodePng(await written(result, "a.depth.png", { figure: { select: { camera: 1 } } }), "a.png");
  expect([depth.samples[0], depth.samples[middle]]).toEqual([0, 40235]);
  expect(decodePng(await written(result, "a.png", { figure: { name: "depth" } }), "a.png").width).toBeGreaterThan(400);
});

test("a depth beyond 16 bits is refused, with a scale that fits the whole path", async () => {
  const far = [-101, -201].map((z) => ({ ...standingAt(z), cx: 17, cy: 15 }));
  await expect(written(await run(job({ camera: far })), "a.frames.json")).rejects.toThrow(/depthScale.*Set it to 200 /);
});

test("a path gives the same numbered images whether or not the result keeps them", async () => {
  const kept = await run(join(examples, "render-orbit.yaml"));
  const dropped = await run(
    { ...kept.job, params: { ...kept.job.params, keepImages: false } },
    { directory: examples },
  );
  expect(dropped.variables).toEqual({ coverage: kept.variables.coverage });
  const folders = [scratchFolder(), scratchFolder()];
  for (const [i, result] of [kept, dropped].entries())
    await save(result, join(folders[i], "a.frames.json"), { directory: examples });
  expect(geometry.decodeCameras(readFileSync(join(folders[0], "a.frames.json")))).toHaveLength(12);
  expect(readdirSync(join(folders[0], "image"))).toHaveLength(12);
  for (const name of ["image/00011.png", "depth/00007.png"]) {
    expect(readFileSync(join(folders[1], name)).equals(readFileSync(join(folders[0], name)))).toBe(true);
  }
});

test("a view that is saved as a camera or as a key view renders the same", async () => {
  const view = {
    width: 40,
    height: 30,
    steps: [
      { op: "rotate", x: 130, y: 70 },
      { op: "roll", x: 55 },
    ],
  };
  const control = await run(job(view, "view-control"));
  const wanted = await run(job(view));
  for (const file of ["a.camera.json", "a.view.json"]) {
    const directory = scratchFolder({ [file]: await written(control, file) });
    const again = await run(job({ camera: { file }, width: 40, height: 30 }), { directory });
    expectClose(again.variables.depth.values, wanted.variables.depth.values, 1e-12);
  }
});

test("keys that contradict each other, and results that are too large, are refused", async () => {
  await expect(run(job({ camera: standingAt(-5), steps: [{ op: "reset" }] }))).rejects.toThrow(/steps.*from-pinhole/);
  await expect(run(job({ camera: standingAt(-5), width: 99 }))).rejects.toThrow(/width/);
  await expect(run(job({ width: 16385 }))).rejects.toThrow(/width.*16384/);
  await expect(run(job({ width: 9000, height: 9000 }))).rejects.toThrow(/keepImages/);
  await expect(run(job({ steps: [{ op: "set", front: [0, 1, 0] }] }))).rejects.toThrow(/steps\[0\].up/);
});

test("Open3D puts our depth PNG, through our camera, on the surface", async (context) => {
  needPython(context, "open3d");
  const result = await run(job({ width: 80, height: 60, depthScale: 1e4, steps: [{ op: "rotate", x: 200, y: 100 }] }));
  const files: Record<string, Uint8Array> = {};
  for (const name of ["a.depth.png", "a.camera.json", "a.frames.json"]) files[name] = await written(result, name);
  const script = `
import json, numpy, open3d
reach = []
for camera in [open3d.io.read_pinhole_camera_parameters("a.camera.json"),
               *open3d.io.read_pinhole_camera_trajectory("a.frames.json").parameters]:
    cloud = open3d.geometry.PointCloud.create_from_depth_image(
        open3d.io.read_image("a.depth.png"), camera.intrinsic, camera.extrinsic, 1e4)
    reach += abs(numpy.asarray(cloud.points)).max(axis=1).tolist()
print(json.dumps(reach))`;
  const hits = result.variables.coverage.values?.[0] ?? 0;
  expectClose(runPython(script, files).printed as number[], Array(2 * hits).fill(1), 1e-4);
});

"""Times Open3D's voxel grids on one thread: open3d-grids.py SAMPLES cloud|carve"""
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
import open3d as o3d

samples, workload = sys.argv[1:3]
VoxelGrid = o3d.geometry.VoxelGrid


def cloud_to_grid():
    scan = o3d.io.read_point_cloud(os.path.join(samples, "fragment.pcd"))
    return lambda: VoxelGrid.create_from_point_cloud(scan, 0.0101)


def carve():
    counts = np.asarray(o3d.io.read_image(os.path.join(samples, "livingroom_depth_00000.png")))
    depth = o3d.geometry.Image((counts / 1000).astype(np.float32))
    camera = o3d.camera.PinholeCameraParameters()
    camera.intrinsic = o3d.io.read_pinhole_camera_intrinsic(os.path.join(samples, "camera_primesense.json"))
    camera.extrinsic = np.eye(4)

    def work():
        block = VoxelGrid.create_dense([-1.283, -1.287, 0.3104], [1, 1, 1], 0.02, 2.56, 2.56, 2.56)
        return block.carve_depth_map(depth, camera)

    return work


work = {"cloud": cloud_to_grid, "carve": carve}[workload]()
times = []
for _ in range(3):
    grid = None  # Freeing the last grid is not timed.
    start = time.process_time()
    grid = work()
    times.append(time.process_time() - start)
print(json.dumps({"seconds": min(times), "check": len(grid.get_voxels())}))

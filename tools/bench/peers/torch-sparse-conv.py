"""Times a transposed sparse convolution in PyTorch on the scan's cells, with the pairs of each tap already listed.

The argument is the folder of the sample files.
"""
import itertools
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np
import open3d
import torch

WIDTH = 32
torch.set_num_threads(1)


def scattered(*shape):
    values = np.arange(np.prod(shape)) * 0.6180339887498949 % 1 - 0.5
    return torch.from_numpy(values.astype(np.float32).reshape(shape))


points = np.asarray(open3d.io.read_point_cloud(f"{sys.argv[1]}/fragment.pcd").points)
cells = np.floor(points / 0.01 + 1e-9).astype(np.int64)
strides = np.array([1, 2**20, 2**40])
keys = np.unique((cells - cells.min(axis=0) + 1) @ strides)
pairs = []
for z, y, x in itertools.product((-1, 0, 1), repeat=3):
    _, inputs, outputs = np.intersect1d(keys + strides @ (x, y, z), keys, return_indices=True)
    pairs.append((torch.from_numpy(inputs), torch.from_numpy(outputs)))
features, kernel = scattered(len(keys), WIDTH), scattered(27, WIDTH, WIDTH)


def timed():
    start = time.process_time()
    output = torch.zeros(len(keys), WIDTH)
    for matrix, (inputs, outputs) in zip(kernel, pairs):
        output.index_add_(0, outputs, features.index_select(0, inputs) @ matrix)
    return time.process_time() - start


print(json.dumps({"seconds": min(timed() for _ in range(3)), "check": sum(len(inputs) for inputs, _ in pairs)}))

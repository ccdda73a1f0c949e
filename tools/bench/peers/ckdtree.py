"""Times scipy's cKDTree on the scan, with building the tree: ckdtree.py SAMPLES radius R, or SAMPLES knn K."""
import json
import sys
import time

import numpy
import open3d
from scipy.spatial import cKDTree

samples, kind, reach = sys.argv[1:]
points = numpy.array(open3d.io.read_point_cloud(f"{samples}/fragment.pcd").points)


def search():
    tree = cKDTree(points)
    if kind == "knn":
        return tree.query(points, int(reach))[1].size
    # Both directions of each pair and their distances, as ours, but in no order.
    return len(tree.sparse_distance_matrix(tree, float(reach), output_type="ndarray"))


times = []
for _ in range(3):
    start = time.process_time()
    check = search()
    times.append(time.process_time() - start)
print(json.dumps({"seconds": min(times), "check": check}))

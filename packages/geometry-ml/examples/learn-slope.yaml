# Train a sparse convolution to find the slope along a path of voxels
model: sparse-conv
scatterer:
  kind: point-cloud
  points: [[0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 0, 0], [4, 0, 0], [0, 2, 0], [1, 2, 0], [2, 2, 0]]
  features: [[1], [3], [2], [-1], [-2], [2], [-2], [1]]
params:
  voxelSize: 1
  filters: 1
  kernelSize: [1, 1, 3] # z, y, x
  train:
    # Half of the right neighbour less half of the left one: the kernel should become [-0.5, 0, 0.5].
    target: [[1.5], [0.5], [-2], [-2], [0.5], [-1], [-0.5], [1]]
    steps: 100
    learningRate: 0.05
    optimizer: adam

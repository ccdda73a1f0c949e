# A continuous convolution on particles, as in fluid networks, with its gradients
model: continuous-conv
scatterer:
  kind: point-cloud
  points: [[0, 0, 0], [0.03, 0.01, 0], [0.01, 0.04, 0.01], [-0.02, 0.02, 0.03], [0.05, -0.02, 0.02]]
  features: [[1, 0.2], [1, -0.1], [1, 0.4], [1, 0], [1, -0.3]]
params:
  extents: 12 cm # the filter's diameter
  coordinateMapping: ball-to-cube-volume-preserving
  window: poly6
  normalize: false
  ignoreQueryPoint: true
  centerKernel: [[0.5, 0], [0, 1]]
  filters: 2
  kernelSize: [4, 4, 4]
  kernelInitializer: xavier-uniform
  activation: relu
  outputGradient: [[1, 0], [1, 0], [1, 0], [1, 0], [1, 0]]

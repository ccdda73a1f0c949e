# Fill a leaning pyramid with voxels, cut a square shaft through it, and turn it.
model: voxel-grid
scatterer:
  kind: triangle-mesh # or give `file: part.stl`
  unit: mm
  vertices: [[-20, -20, 0], [20, -20, 0], [20, 20, 0], [-20, 20, 0], [6, 9, 30]]
  triangles: [[0, 2, 1], [0, 3, 2], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]
params:
  voxelSize: 0.5 mm
  fill: solid
  steps:
    - op: subtract
      with: { kind: dense-grid, origin: [-20 mm, -4 mm, 4 mm], voxelSize: 0.5 mm, size: [40 mm, 8 mm, 8 mm] }
    - { op: rotate, rotation: { axis: [0, 0, 1], angle: 30 } }

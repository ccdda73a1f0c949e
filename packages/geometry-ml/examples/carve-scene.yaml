# Carve a block with depth maps of a skewed octahedron, rendered from six sides.
model: voxel-grid
scatterer: { kind: dense-grid, origin: [-1.2, -1.2, -1.2], voxelSize: 2.5 cm, size: [2.4, 2.4, 2.4] }
params:
  steps:
    - op: carve-depth
      camera:
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 5], [0, 0, 0, 1]],
          }
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, 5], [0, 0, 0, 1]],
          }
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[0, 0, -1, 0], [0, 1, 0, 0], [1, 0, 0, 5], [0, 0, 0, 1]],
          }
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 5], [0, 0, 0, 1]],
          }
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 5], [0, 0, 0, 1]],
          }
        - {
            width: 256,
            height: 256,
            fx: 500,
            fy: 500,
            cx: 127.5,
            cy: 127.5,
            extrinsic: [[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 5], [0, 0, 0, 1]],
          }
      # With scans of your own, give `depth: [{ file: 0.png }, ...]` in place of the scene.
      scene:
        kind: triangle-mesh
        vertices: [[1, 0, 0], [-1, 0, 0], [0.3, 1, 0], [0, -0.6, 0], [0, 0, 1], [0, 0, -0.7]]
        triangles: [[0, 2, 4], [2, 1, 4], [1, 3, 4], [3, 0, 4], [2, 0, 5], [1, 2, 5], [3, 1, 5], [0, 3, 5]]
  queries: [[0, 0, 0], [0.6, 0.6, 0.6]]

# Colour and depth of a crystal from twelve cameras on an orbit
# --out crystal.png writes the first image, and --out orbit/crystal.frames.json all of them with their cameras.
model: render
scatterer:
  kind: triangle-mesh
  vertices: [[1, 0, 0], [0, 0, -1], [-1, 0, 0], [0, 0, 1], [0, 1.5, 0], [0, -1.5, 0]]
  triangles: [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [1, 0, 5], [2, 1, 5], [3, 2, 5], [0, 3, 5]]
  colors: [[0.9, 0.3, 0.2], [0.9, 0.7, 0.1], [0.2, 0.7, 0.4], [0.2, 0.4, 0.9], [0.9, 0.9, 0.9], [0.3, 0.2, 0.5]]
params:
  camera: { file: orbit-views.json } # three key views in a loop, with three frames between each two
  width: 320
  height: 240
  renderOptions: { background_color: [0.1, 0.1, 0.15], mesh_show_wireframe: true }

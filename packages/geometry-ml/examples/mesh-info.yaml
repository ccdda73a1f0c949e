# The area and volume of a pyramid that is drawn in millimetres. --out pyramid.stl writes it as a file.
model: geometry-info
scatterer:
  kind: triangle-mesh # for your own mesh, give `file: part.stl` in place of vertices and triangles
  unit: mm
  vertices: [[0, 0, 0], [30, 0, 0], [30, 30, 0], [0, 30, 0], [15, 15, 20]]
  triangles: [[0, 2, 1], [0, 3, 2], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]

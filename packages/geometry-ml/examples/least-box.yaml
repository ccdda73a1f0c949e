# The least box round a wedge. It rests on none of the wedge's faces, and holds 9 cm³ where those that do hold 18.
model: bounding-box
scatterer:
  kind: point-cloud
  unit: cm
  points: [[0, 0, 0], [0.2, 3.6, 0], [1.8, 2.4, 1.5], [-1.6, 1.2, 1.5]]
params:
  method: minimal

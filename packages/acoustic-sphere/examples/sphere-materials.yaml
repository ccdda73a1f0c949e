# Spheres of one size in the five usual materials.
model: calibration-sphere
scatterer:
  kind: elastic-sphere
  material: [WC, Cu, Al, steel, brass]
  diameter: 38.1 mm
params:
  frequency: { from: 1 kHz, to: 150 kHz, step: 100 Hz }

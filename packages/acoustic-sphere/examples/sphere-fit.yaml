# The wave speeds of one sphere, from its spectrum (here a simulated measurement).
model: sphere-fit
scatterer: { kind: elastic-sphere, material: WC, diameter: 38.1 mm }
params:
  spectrum: { file: simulated-spectrum.csv }
  medium: { soundSpeed: 1490, density: 1026 }

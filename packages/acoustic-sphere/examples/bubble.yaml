# An air bubble through its breathing resonance.
model: modal-sphere
scatterer:
  kind: fluid-sphere
  diameter: 1 mm
  material: { name: air, density: 1.24, soundSpeed: 345 }
params:
  frequency: { from: 1 kHz, to: 40 kHz, step: 20 Hz }

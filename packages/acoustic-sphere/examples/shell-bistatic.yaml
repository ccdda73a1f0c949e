# Where a water-filled glass shell sends the sound.
model: modal-sphere
scatterer:
  kind: shelled-sphere
  diameter: 20 mm
  thickness: 1.5 mm
  shell: { name: glass, density: 2230, youngModulus: 64 GPa, poissonRatio: 0.2 }
  core: { g: 1, h: 1 }
params:
  frequency: [70 kHz, 200 kHz]
  angle: { from: 0, to: 360, step: 1 }

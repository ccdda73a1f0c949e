# The spectrum of the usual 38.1 mm tungsten carbide sphere, with the nulls to leave out.
model: calibration-sphere
scatterer: { kind: elastic-sphere, material: WC, diameter: 38.1 mm }
params:
  frequency: { from: 10 kHz, to: 260 kHz, step: 50 Hz }
  medium: { temperature: 10, salinity: 35, depth: 25 m }
  nulls: {}

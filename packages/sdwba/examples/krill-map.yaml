# The echo of the generic krill over frequency and tilt.
model: sdwba
scatterer: { kind: deformed-cylinder, shape: krill-mcgehee }
params:
  frequency: { from: 5 kHz, to: 1 MHz, step: 5 kHz }
  tilt: { from: -90, to: 90, step: 1 }

# A TS-length table for an animal that you have digitised.
model: sdwba
scatterer: { kind: deformed-cylinder, file: outline.csv, g: 1.0357, h: 1.0279 }
params:
  frequency: [38 kHz, 70 kHz, 120 kHz, 200 kHz]
  length: { from: 15 mm, to: 45 mm, step: 2 mm }
  phaseSd: 0.7071067812
  scaling: conti-demer
  tiltDistribution: { mean: 10, sd: 20 }

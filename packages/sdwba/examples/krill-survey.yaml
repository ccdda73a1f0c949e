# A krill survey as CCAMLR does it: TS by length, the conversion factor, and the dB windows.
model: sdwba
scatterer: { kind: deformed-cylinder, shape: krill-conti }
params:
  frequency: [38 kHz, 120 kHz, 200 kHz]
  medium: { soundSpeed: 1456 }
  phaseSd: 0.7071067812
  scaling: ccamlr
  tiltDistribution: { mean: 20, sd: 28 } # CCAMLR's N(-20°, 28°): our positive tilt is head up
  lengthDistribution: { file: net-sample.csv }
  lengthWeight: { coefficient: 2.236e-6, exponent: 3.314 }
  differences:
    pairs: [[120 kHz, 38 kHz], [200 kHz, 120 kHz]]
    windows: [[24 mm, 40 mm], [24 mm, 56 mm]]

# Band-averaged TS of a sphere for each EK60 channel, against the sound speed.
model: calibration-sphere
scatterer: { kind: elastic-sphere, standard: WC38.1 }
params:
  frequency: [18 kHz, 38 kHz, 70 kHz, 120 kHz, 200 kHz, 333 kHz]
  medium:
    soundSpeed: { from: 1450, to: 1520, step: 10 }
    density: 1026
  average: { echosounder: EK60, pulseDuration: 1024 us }

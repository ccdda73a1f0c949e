# A gold shell on a silica core, exactly.
model: mie
scatterer: { kind: coated-sphere, radius: 75 nm, coreRadius: 60 nm, material: [silica, Au] }
params:
  wavelength: { from: 450 nm, to: 1100 nm, step: 2 nm }
  ambient: water

# Reflection and transmission of a square array of dielectric disks.
model: dda
scatterer:
  kind: cylinder
  length: 100 nm
  radius: 120 nm
  spacing: 12.5 nm
  period: [400 nm, 400 nm]
  material: 2.4+0.01i
params:
  wavelength: { from: 410 nm, to: 600 nm, step: 5 nm }

# A gold sphere in water, beside Mie's exact answer.
model: dda
scatterer: { kind: sphere, radius: 40 nm, dipolesAcross: 16, material: Au }
params:
  wavelength: { from: 450 nm, to: 650 nm, step: 5 nm }
  ambient: water

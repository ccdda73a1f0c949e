# The near field of a gold nanorod at its resonance.
model: dda
scatterer: { kind: capsule, length: 40 nm, radius: 10 nm, dipolesAcross: 48, material: Au }
params:
  wavelength: 710 nm
  ambient: water
  orientation: { theta: 90 }
  polarization: y
  grid:
    x: { from: -50 nm, to: 50 nm, step: 1 nm }
    z: { from: -25 nm, to: 25 nm, step: 1 nm }

# The circular dichroism of a dielectric helix that is lit along its axis.
model: dda
scatterer:
  kind: helix
  height: 400 nm
  pitch: 200 nm
  majorRadius: 70 nm
  minorRadius: 35 nm
  spacing: 8 nm
  material: 2.4+0.05i
params:
  wavelength: { from: 400 nm, to: 700 nm, step: 15 nm }
  polarization: [left, right]

# The spectrum of a gold nanorod in water, with the field along and across it.
model: dda
scatterer:
  kind: capsule
  length: 40 nm # without the caps
  radius: 10 nm
  dipolesAcross: 48
  material: Au
params:
  wavelength: { from: 450 nm, to: 850 nm, step: 10 nm }
  ambient: water
  orientation: { theta: 90 } # the rod lies along the lab's y axis
  polarization: [y, z]

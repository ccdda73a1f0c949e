# The scattering pattern of a cluster of spheres in random orientation.
model: dda
scatterer:
  kind: sphere-cluster
  spheres:
    - { center: [0, 0, 0], radius: 90 nm }
    - { center: [140 nm, 40 nm, 0], radius: 60 nm }
    - { center: [-60 nm, 100 nm, 70 nm], radius: 55 nm }
  spacing: 20 nm
  material: 1.6+0.01i
params:
  wavelength: 550 nm
  average: random
  theta: { from: 0, to: 180, step: 5 }

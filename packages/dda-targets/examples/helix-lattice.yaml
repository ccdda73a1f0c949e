# The dipoles of a helix: draw them, or save them as .dat, .geom or .vtr.
model: dipole-lattice
scatterer: { kind: helix, height: 400 nm, pitch: 200 nm, majorRadius: 70 nm, minorRadius: 35 nm, spacing: 8 nm }

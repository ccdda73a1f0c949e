# The points of a bent, tapered cylinder; draw it, or save it as CSV.
model: cylinder-shape
scatterer:
  kind: deformed-cylinder
  shape: cylinder
  length: 30 mm
  radius: 1.875 mm
  taper: 10
  bend: 3
  segments: 40
  g: 1.0357
  h: 1.0279

# Reach a lift coefficient by moving Bezier control points, at a fixed angle of attack.
# The report draws the control polygons, and airfoil.bez holds the new one.
task: optimize
airfoil: fauvel
flow:
  mach: 0.4
  alpha: 1
shape:
  type: bezier
  count: 8
optimize:
  target:
    cl: 0.20   # the baseline has about 0.13; the Bezier fit of Dimos (2021) starts at 0.161

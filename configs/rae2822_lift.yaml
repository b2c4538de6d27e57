# Reach a lift coefficient by moving Bezier control points, at a fixed angle of attack.
# The report draws the control polygons, and airfoil.bez holds the new one.
task: optimize
airfoil: rae2822
flow:
  mach: 0.2
  alpha: 3
shape:
  type: bezier
  count: 8
optimize:
  target:
    cl: 0.75   # the baseline has about 0.63

# Reach a lift coefficient by moving Bezier control points, at a fixed angle of attack.
# The report draws the control polygons, and airfoil.bez holds the new one.
task: optimize
airfoil: naca4412
flow:
  mach: 0.3
  alpha: 2
shape:
  type: bezier
  count: 8
optimize:
  target:
    cl: 0.94   # the baseline has about 0.80

# Lift and drag nearly to the stall, in the conditions of Ladson's wind-tunnel test. The flow is turbulent
# from the nose, so it matches a model whose boundary layer is tripped.
task: polar
airfoil: naca0012
flow:
  mach: 0.15
  reynolds: 6e6
polar:
  alpha: {from: 0, to: 15, step: 1}

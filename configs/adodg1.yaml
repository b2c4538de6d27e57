# After case 1 of the AIAA Aerodynamic Design Optimization Discussion Group: a symmetric section at Mach 0.85
# that may nowhere be thinner than the NACA 0012. The best shapes are very blunt at both ends.
#
# This is not the benchmark as published: it adds a point and a constraint. The best shapes have two flows at
# their design Mach number, and a start from uniform flow finds the one with more drag. So a second point, of
# no weight, limits the drag at Mach 0.845 too. That moves the range with two flows below Mach 0.85. The
# objective and the figures shown are those of Mach 0.85 alone.
task: optimize
airfoil: naca0012
flow:
  alpha: 0
shape:
  type: cst
  count: 16
  symmetric: true
  fair: false   # the ends of those shapes are far blunter than a fair section may become
optimize:
  minimize: cd
  tolerance: 0.002   # the last hundred counts come slowly
  max_evaluations: 300
  points:
    - {mach: 0.85}
    - {mach: 0.845, weight: 0}
  constraints:
    - {function: thickness, min: baseline, everywhere: true}
    - {function: cd, max: 0.009, point: 2}

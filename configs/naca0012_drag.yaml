# The classical benchmark: remove the shock from a NACA 0012 at Mach 0.8 and a fixed alpha, without giving up lift or
# area. A design for one point is fragile, as its checks show. naca0012_cruise.yaml poses the problem better.
task: optimize
airfoil: naca0012
flow:
  mach: 0.8
  alpha: 1.25
optimize:
  minimize: cd
  constraints:
    - {function: cl, min: baseline}
    - {function: area, min: baseline}

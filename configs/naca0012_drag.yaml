# Remove the shock from a NACA 0012 at Mach 0.8, without giving up lift or area.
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

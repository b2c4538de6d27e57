# Remove the shock from a NACA 0012 at its cruise lift, from Mach 0.79 to 0.81, without giving up area.
task: optimize
airfoil: naca0012
flow:
  mach: 0.8
  cl: 0.35
optimize:
  minimize: cd
  robust: {mach: 0.01}
  constraints:
    - {function: area, min: baseline}

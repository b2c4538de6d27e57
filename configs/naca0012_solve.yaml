# One transonic flow: a strong shock above the section and a weak one below.
task: solve
airfoil: naca0012
flow:
  mach: 0.8
  alpha: 1.25   # or `cl: 0.35`, and alpha is found

# Inverse design: start from a NACA 0012 and find the section that has the RAE 2822's pressure.
# For a pressure of your own, replace `target_airfoil` with `target: my_cp.csv`.
task: inverse
airfoil: naca0012
flow:
  mach: 0.73
  alpha: 2.78
inverse:
  target_airfoil: rae2822

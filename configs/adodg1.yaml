# Case 1 of the AIAA Aerodynamic Design Optimization Discussion Group: a symmetric section at Mach 0.85
# that may nowhere be thinner than the NACA 0012. The best shapes are very blunt at both ends.
task: optimize
airfoil: naca0012
flow:
  mach: 0.85
  alpha: 0
shape:
  type: cst
  count: 16
  symmetric: true
optimize:
  minimize: cd
  constraints:
    - {function: thickness, min: baseline, everywhere: true}

# A design for one Mach number is poor at the next. This one shares its drag among three.
task: optimize
airfoil: rae2822
flow:
  cl: 0.7   # at every point; alpha is found for each
optimize:
  minimize: cd
  points:
    - {mach: 0.70}
    - {mach: 0.73}
    - {mach: 0.75}
  constraints:
    - {function: area, min: baseline}

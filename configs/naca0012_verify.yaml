# Every gradient method beside finite differences, with what each costs.
task: verify
airfoil: naca0012
flow:
  mach: 0.8
  alpha: 1.25
shape:
  count: 6   # few, because `gradient.verify: full` takes two flow solves for each variable

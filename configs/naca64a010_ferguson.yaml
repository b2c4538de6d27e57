# Six Ferguson parameters and no thickness limit: the section gets rid of its shock by growing thin.
task: optimize
airfoil: naca64a010
flow:
  mach: 0.796
  alpha: 1
shape:
  type: ferguson
optimize:
  minimize: cd
  constraints:
    - {function: cl, min: baseline}

# Case 2 of the AIAA Aerodynamic Design Optimization Discussion Group: the RAE 2822 in turbulent transonic
# flow, at a fixed lift, with a limit on the nose-down moment and no loss of area. The shock goes, and
# friction is then about half of the drag that is left.
task: optimize
airfoil: rae2822
flow:
  mach: 0.734
  reynolds: 6.5e6
  cl: 0.824
shape:
  type: cst
  count: 10
optimize:
  minimize: cd
  tolerance: 0.003   # the last few counts come slowly
  constraints:
    - {function: cm, min: -0.092}
    - {function: area, min: baseline}

# Where does the drag come from? Gradients at fixed lift, and their map along the wall.
task: gradient
airfoil: rae2822
flow:
  mach: 0.73
  cl: 0.8
gradient:
  functions: [cd, cm]

# One turbulent flow: case 6 of the RAE 2822 wind-tunnel tests, with the usual corrections for the walls.
# A Reynolds number is all that it takes to make a case viscous.
task: solve
airfoil: rae2822
flow:
  mach: 0.729
  alpha: 2.31
  reynolds: 6.5e6

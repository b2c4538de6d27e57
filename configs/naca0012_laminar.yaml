# A laminar flow, which separates from both surfaces ahead of the trailing edge.
task: solve
airfoil: naca0012
flow:
  model: laminar   # without this, a Reynolds number selects rans
  mach: 0.5
  reynolds: 5000

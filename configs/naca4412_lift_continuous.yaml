# naca4412_lift.yaml on the continuous E-SI adjoint alone, with a field that is discretised apart from the flow's.
task: optimize
airfoil: naca4412
flow:
  mach: 0.3
  alpha: 2
shape:
  type: bezier
  count: 8
gradient:
  method: esi
  adjoint_scheme: roe_nonconservative
optimize:
  target:
    cl: 0.94   # the baseline has about 0.80
  polish: false   # or discrete gradients would finish the search

# The problem of inverse_rae2822.yaml, in CST variables, on the continuous E-SI adjoint alone. Its field is discretised
# apart from the flow's.
task: inverse
airfoil: naca0012
flow:
  mach: 0.73
  alpha: 2.78
shape:
  type: cst
  count: 16
gradient:
  method: esi
  adjoint_scheme: roe_nonconservative
inverse:
  target_airfoil: rae2822
  algorithm: slsqp   # Gauss-Newton would step on direct sensitivities
optimize:
  polish: false   # or discrete gradients would finish the search

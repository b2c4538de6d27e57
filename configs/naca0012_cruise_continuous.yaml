# naca0012_cruise.yaml on the continuous E-SI adjoint alone, with a field that is discretised apart from the flow's.
task: optimize
airfoil: naca0012
flow:
  mach: 0.8
  cl: 0.35
gradient:
  method: esi
  adjoint_scheme: roe_nonconservative
optimize:
  minimize: cd
  polish: false   # or discrete gradients would finish the search
  robust: {mach: 0.01}
  constraints:
    - {function: area, min: baseline}

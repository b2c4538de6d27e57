# naca0012_drag.yaml on the continuous E-SI adjoint alone, with a field that is discretised apart from the flow's.
task: optimize
airfoil: naca0012
flow:
  mach: 0.8
  alpha: 1.25
gradient:
  method: esi
  adjoint_scheme: roe_nonconservative
optimize:
  minimize: cd
  polish: false   # or discrete gradients would finish the search
  constraints:
    - {function: cl, min: baseline}
    - {function: area, min: baseline}

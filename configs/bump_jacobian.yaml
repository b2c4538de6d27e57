# How good is a Jacobian by forward differences? Ni's channel with a 10% bump, at first order.
task: jacobian
airfoil: bump10
mesh:
  level: coarse
flow:
  mach: 0.675
numerics:
  flux: ausm_split
  order: 1

# A transport wing's section: least cruise drag over a band of Mach numbers, with room for the wing box, a limit on
# the nose-down moment, and no loss of stall margin for landing. docs/transport-section.md walks through it.
task: optimize
airfoil: rae2822
mesh:
  level: coarse   # enough to pose the problem, and the result is checked on the medium mesh
optimize:
  minimize: cd
  robust: {mach: 0.01}
  points:
    - {name: cruise, mach: 0.75, cl: 0.7, reynolds: 2e7}
    - {name: landing, mach: 0.2, cl: 1.33, reynolds: 8e6, weight: 0}   # the baseline is just attached
  constraints:
    - {function: cm, min: -0.11, point: cruise}
    - {function: separation, max: baseline, point: landing}
    - {function: thickness, min: baseline}
    - {function: thickness, min: 95%, from: 0.15, to: 0.6}   # the wing box, between the spars
    - {function: trailing_edge_angle, min: 80%}

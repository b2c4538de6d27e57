# A helicopter blade's section: least drag in hover and on the advancing side, a small moment for the pitch links,
# and no loss of stall margin on the retreating side. docs/rotor-section.md walks through it.
task: optimize
airfoil: naca23012
mesh:
  level: coarse   # enough to pose the problem, and the result is checked on the medium mesh
optimize:
  minimize: 0.6 * hover.cd + 0.4 * advancing.cd
  points:   # the chord is the same all round the disc, so the Reynolds number goes with the Mach number
    - {name: hover, mach: 0.6, cl: 0.6, reynolds: 6e6}
    - {name: advancing, mach: 0.8, cl: 0.0, reynolds: 8e6}
    - {name: retreating, mach: 0.35, cl: 1.25, reynolds: 3.5e6, weight: 0}
  constraints:
    - {function: cm, min: -0.02, max: 0.02, point: [hover, advancing]}
    - {function: separation, max: baseline, point: retreating}
    - {function: max_mach, max: baseline, point: retreating}   # a shock at the nose stalls the blade too
    - {function: thickness, min: 0.11}
    - {function: trailing_edge_angle, min: 10}

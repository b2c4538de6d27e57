# A pull-up that loses speed, through split tables. Only a table can fly a change of Mach number.
task: replay
airfoil: naca0012
flow: {mach: 0.8, alpha: 0}
motion:
  flap: {mean: -2}
table:
  mach: [0.5, 0.6, 0.7, 0.75, 0.8]
  alpha: {from: 0, to: 6, step: 1}
  flap: [-2, 0]
  layout: split   # one sub-table over alpha and one over the flap; the report shows what that costs
replay:
  ramp: {mach: 0.5, alpha: 6}
  duration: 250   # chords travelled

# The least mean drag of a section that pitches in transonic flow. With a `motion`, cl and cd are means over the
# period, and their gradients come from the time-spectral adjoint.
task: optimize
airfoil: naca64a010
flow:
  mach: 0.796
  alpha: 1
motion:
  reduced_frequency: 0.202
  pitch: {amplitude: 1.01, pivot: 0.25}
unsteady:
  instants: 5
optimize:
  minimize: cd
  constraints:
    - {function: cl, min: baseline}
    - {function: area, min: baseline}

# A cylinder sheds vortices at a frequency of its own. With no `motion`, the solver finds it with the flow.
task: unsteady
airfoil: cylinder
flow:
  model: laminar
  mach: 0.2
  reynolds: 180
unsteady:
  method: time_spectral
  instants: 9
  strouhal: 0.2 # only a first guess

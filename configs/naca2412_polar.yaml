# Lift, wave drag and moment over alpha, at two Mach numbers.
task: polar
airfoil: naca2412
polar:
  mach: [0.3, 0.7]
  alpha: {from: -2, to: 4, step: 1}

name: quantum-strip
title: A particle in a curved strip with hard walls
along: zeta # length along the centre line
across: xi # length along its normal
functions: [psi, U, x0, z0] # the centre line's direction; 2 m/hbar^2 times the potential energy; the position
constants: [a] # half the width
rules: ["x0' = sin(psi)", "z0' = cos(psi)"]
map:
  x: x0 + eta*xi*cos(psi)
  z: z0 - eta*xi*sin(psi)
walls: [-a, a]
field: scalar # the wave function, and T is -2 m E/hbar^2
zero: [lower, upper]
potential: U

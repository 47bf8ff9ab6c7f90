name: coax-conical
title: Coaxial line in conical sections
thesis: '6.5'
along: zeta # length along the centre line of the gap
across: xi # length along its normal
functions: [a, psi, rho0, z0] # half the gap; the centre line's direction, radius and position
rules: ["rho0' = sin(psi)", "z0' = cos(psi)"]
map:
  x: rho0 + eta*xi*cos(psi)
  z: z0 - eta*xi*sin(psi)
walls: [-a, a]
symmetry: axial
field: maxwell
fits:
  kinds: [coax]
  sections: normal
  functions: { a: half_gap, psi: direction, rho0: x, z0: z }

name: bend
title: Bent plates in normal sections
thesis: '5.1'
along: zeta # length along the centre line
across: xi # length along its normal
functions: [a, psi, x0, z0] # half the gap; the centre line's direction and position
rules: ["x0' = sin(psi)", "z0' = cos(psi)"]
map:
  x: x0 + eta*xi*cos(psi)
  z: z0 - eta*xi*sin(psi)
walls: [-a, a]
symmetry: planar
field: maxwell
fits:
  kinds: [bend, plate]
  sections: normal
  functions: { a: half_gap, psi: direction, x0: x, z0: z }

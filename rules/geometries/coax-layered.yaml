name: coax-layered
title: Tapered coaxial line with two dielectric layers
along: z
across: rho
functions: [a, c, b] # the radii of the inner wall, the interface and the outer wall
constants: [e1, e2] # the relative permittivities of the inner and outer layer
map:
  x: eta*rho
  z: z
walls: [a, c, b]
symmetry: axial
field: maxwell
permittivity: [e1, e2]
fits:
  kinds: [coax]
  sections: plane
  functions: { a: inner, c: interface1, b: outer, e1: permittivity1, e2: permittivity2 }

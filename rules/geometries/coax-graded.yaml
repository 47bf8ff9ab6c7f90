name: coax-graded
title: Tapered coaxial line with graded permittivity
thesis: VII, left open
along: z
across: rho
functions: [a, b, eps] # the inner and outer radius, and the relative permittivity
map:
  x: eta*rho
  z: z
walls: [a, b]
symmetry: axial
field: maxwell
permittivity: eps
fits:
  kinds: [coax]
  sections: plane
  functions: { a: inner, b: outer, eps: permittivity }

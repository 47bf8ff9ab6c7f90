name: coax
title: Tapered coaxial line
thesis: '6.2'
along: z
across: rho
functions: [a, b] # the inner and outer radius
map:
  x: eta*rho
  z: z
walls: [a, b]
symmetry: axial
field: maxwell
fits:
  kinds: [coax]
  sections: plane
  functions: { a: inner, b: outer }

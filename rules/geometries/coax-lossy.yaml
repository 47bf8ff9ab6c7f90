name: coax-lossy
title: Tapered coaxial line with lossy walls
along: z
across: rho
functions: [a, b] # the inner and outer radius
constants: [sigma] # j omega eps_0 times the surface impedance of the walls
map:
  x: eta*rho
  z: z
walls: [a, b]
symmetry: axial
field: maxwell
leak: [eta*sigma, eta*sigma]
fits:
  kinds: [coax]
  sections: plane
  functions: { a: inner, b: outer, sigma: leak }

name: horn
title: A scalar field in a round duct
thesis: VII, left open
along: z
across: rho
functions: [a] # the radius
map:
  x: eta*rho
  z: z
walls: [0, a]
symmetry: axial
field: scalar

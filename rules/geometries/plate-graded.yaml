name: plate-graded
title: Tapered plates with graded permittivity
thesis: VII, left open
along: z
across: x
functions: [a, m, eps] # half the gap, the height of its middle, and the relative permittivity
map:
  x: eta*x
  z: z
walls: [m - a, m + a]
symmetry: planar
field: maxwell
permittivity: eps
fits:
  kinds: [plate]
  sections: plane
  functions: { a: half_gap, m: middle, eps: permittivity }

name: oblique
title: Plates cut by slanted sections
along: z
across: x
functions: [a]
constants: [c]
map:
  x: eta*x
  z: z + c*eta*x
walls: [0, a]
symmetry: planar
field: maxwell

name: plate
title: Symmetric tapered plates
thesis: '3.1'
along: z
across: x
functions: [a] # half the gap
map:
  x: eta*x
  z: z
walls: [0, a] # the field is even, so the centre plane acts as a wall
symmetry: planar
field: maxwell

name: plate
title: Symmetric tapered plates
thesis: '3.1'
along: z
across: x
functions: [a] # half the gap
map:
  x: eta*x
  z: z
walls: [0, a]
mirror: true # the lower wall is the centre plane of a symmetric line
symmetry: planar
field: maxwell
fits:
  kinds: [plate]
  sections: plane
  functions: { a: half_gap }

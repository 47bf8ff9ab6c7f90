name: plate-asymmetric
title: Asymmetric tapered plates
thesis: '3.3'
along: z
across: x
functions: [a, m] # half the gap, and the height of its middle
map:
  x: eta*x
  z: z
walls: [m - a, m + a]
symmetry: planar
field: maxwell
fits:
  kinds: [plate]
  sections: plane
  functions: { a: half_gap, m: middle }

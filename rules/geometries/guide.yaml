name: guide
title: H-plane taper of a rectangular waveguide, in its TE10 mode
along: z
across: x
functions: [a, m] # half the width, and the position of its middle
map:
  x: eta*x
  z: z
walls: [m - a, m + a]
zero: [lower, upper] # the field is the electric one, which lies along these walls
mode: 1
fits:
  kinds: [plate]
  sections: plane
  functions: { a: half_gap, m: middle }

name: strip
title: Strip line of varying height and width, without fringing
thesis: VII
along: z
across: x
functions: [a, m, w] # half the gap, the height of its middle, and the width
map:
  x: eta*x
  z: z
walls: [m - a, m + a]
weight: 1/w # so that the field is the strip's current
fits:
  kinds: [plate]
  sections: plane
  functions: { a: half_gap, m: middle, w: width }

name: coax-concentric
title: Warped spherical coordinates in which both conductors meet the arcs at right angles
thesis: '6.49'
along: z
across: s
functions: [kappa, sa, sb]
map:
  x: sin(eta*kappa*s)/kappa
  z: z - (1 - cos(eta*kappa*s))/kappa
walls: [sa, sb]
orthogonal: [lower, upper]
symmetry: axial

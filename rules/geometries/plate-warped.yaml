name: plate-warped
title: Symmetric plates in warped cylindrical coordinates
thesis: IV
along: z
across: s # length along an arc that leaves the centre plane at z, at a right angle
functions: [kappa, s0] # the arc's curvature 1/r, and its length to the wall, r Theta
map:
  x: sin(eta*kappa*s)/kappa
  z: z - (1 - cos(eta*kappa*s))/kappa
walls: [0, s0]
mirror: true # the lower wall is the centre plane of a symmetric line
orthogonal: [upper]
symmetry: planar
field: maxwell
fits:
  kinds: [plate]
  sections: axis-arcs
  functions: { kappa: curvature, s0: upper_arc }

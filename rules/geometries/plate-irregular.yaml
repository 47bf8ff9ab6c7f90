name: plate-irregular
title: Warped cylindrical coordinates with an irregular wall
thesis: 4.66 to 4.71
along: z
across: s # length along an arc that leaves the centre plane at z, at a right angle
functions: [kappa, s1] # the arc's curvature 1/r, and its length to a wall that it meets at any angle
map:
  x: sin(eta*kappa*s)/kappa
  z: z - (1 - cos(eta*kappa*s))/kappa
walls: [0, s1]
mirror: true # the lower wall is the centre plane of a symmetric line
symmetry: planar
field: maxwell
fits:
  kinds: [plate]
  sections: axis-arcs
  functions: { kappa: curvature, s1: upper_arc }

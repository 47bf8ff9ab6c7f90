name: coax-spherical
title: Coaxial line in warped spherical coordinates
thesis: '6.4'
along: z
across: s # length along an arc that leaves the axis at z, at a right angle
functions: [kappa, sa, sb] # the arc's curvature 1/r, and its length to the inner and the outer wall
map:
  x: sin(eta*kappa*s)/kappa
  z: z - (1 - cos(eta*kappa*s))/kappa
walls: [sa, sb]
orthogonal: [upper]
symmetry: axial
field: maxwell
fits:
  kinds: [coax]
  sections: axis-arcs
  functions: { kappa: curvature, sa: lower_arc, sb: upper_arc }

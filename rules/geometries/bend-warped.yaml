name: bend-warped
title: Bent plates on the equiangular centre line
thesis: 5.3, B
along: zeta # length along the centre line
across: s # length along an arc that meets both walls at right angles
functions: [kappa, s0, psi, x0, z0] # the arc's curvature and half length; the direction and position of its middle
unknown: delta # the defect angle, between the centre line and the arc's normal
rules: ["x0' = sin(psi + delta)", "z0' = cos(psi + delta)"]
map:
  x: x0 + (sin(eta*kappa*s)*cos(psi) - (1 - cos(eta*kappa*s))*sin(psi))/kappa
  z: z0 - (sin(eta*kappa*s)*sin(psi) + (1 - cos(eta*kappa*s))*cos(psi))/kappa
walls: [-s0, s0]
orthogonal: [lower, upper]
symmetry: planar
field: maxwell
fits:
  kinds: [bend, plate]
  sections: orthogonal-arcs
  functions: { kappa: curvature, s0: half_arc, psi: direction, x0: x, z0: z }

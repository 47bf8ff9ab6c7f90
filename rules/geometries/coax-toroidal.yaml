name: coax-toroidal
title: Coaxial line in toroidal sections
thesis: '6.6'
along: zeta # length along the centre line of the gap
across: s # length along an arc that meets both walls at right angles
functions: [kappa, s0, psi, rho0, z0] # the arc's curvature and half length; the direction and position of its middle
unknown: delta # the defect angle, between the centre line and the arc's normal
rules: ["rho0' = sin(psi + delta)", "z0' = cos(psi + delta)"]
map:
  x: rho0 + (sin(eta*kappa*s)*cos(psi) - (1 - cos(eta*kappa*s))*sin(psi))/kappa
  z: z0 - (sin(eta*kappa*s)*sin(psi) + (1 - cos(eta*kappa*s))*cos(psi))/kappa
walls: [-s0, s0]
orthogonal: [lower, upper]
symmetry: axial
field: maxwell
fits:
  kinds: [coax]
  sections: orthogonal-arcs
  functions: { kappa: curvature, s0: half_arc, psi: direction, rho0: x, z0: z }

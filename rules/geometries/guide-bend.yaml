name: guide-bend
title: H-plane bend of a rectangular waveguide, in its TE10 mode
along: zeta # length along the centre line
across: xi # length along its normal
functions: [a, psi, x0, z0] # half the width; the centre line's direction and position
rules: ["x0' = sin(psi)", "z0' = cos(psi)"]
map:
  x: x0 + eta*xi*cos(psi)
  z: z0 - eta*xi*sin(psi)
walls: [-a, a]
zero: [lower, upper] # the field is the electric one, which lies along these walls
mode: 1
fits:
  kinds: [bend]
  sections: normal
  functions: { a: half_gap, psi: direction, x0: x, z0: z }

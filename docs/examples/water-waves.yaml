name: water-waves
title: Long water waves over a sloping bed
along: z
across: x # height above the still surface
functions: [d] # the depth
constants: [g] # gravity
map:
  x: eta*x
  z: z
walls: [-d, 0]
field: scalar # the velocity potential
permeability: 0 # Laplace's equation inside
leak: [0, eta*T/g] # the free surface

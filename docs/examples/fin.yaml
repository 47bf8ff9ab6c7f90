name: fin
title: A cooling fin of varying thickness
along: z
across: x
functions: [a] # half the thickness
constants: [sigma] # the heat transfer coefficient over the conductivity
map:
  x: eta*x
  z: z
walls: [0, a]
mirror: true
field: scalar # the temperature above ambient
leak: [0, eta*sigma]
time: diffusion # in units in which the diffusivity is 1

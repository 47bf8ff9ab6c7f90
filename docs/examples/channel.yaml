name: channel
title: Diffusion in a channel under a force along it
along: z
across: x
functions: [a] # half the width
constants: [f] # the force over kT
map:
  x: eta*x
  z: z
walls: [-a, a]
field: scalar # the density over its Boltzmann factor
weight: exp(f*z) # that factor
time: diffusion # in units in which the diffusivity is 1

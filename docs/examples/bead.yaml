title: A PTFE bead in a 7 mm air line
kind: coax
unit: mm
parameters:
  pin: 2.5 # the diameter of the inner conductor inside the bead
  relief: 0.1 # how far the thin pin runs on beyond each face
inner_diameter: 3.04
outer_diameter: 7
sections:
  - { length: 3 }
  - { length: relief, inner_diameter: pin }
  - { length: 3, inner_diameter: pin, permittivity: 2.05 }
  - { length: relief, inner_diameter: pin }
  - { length: 3 }

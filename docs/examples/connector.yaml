title: An adapter from 3.5 mm to 7 mm, with its support bead
kind: coax
unit: mm
conductivity: 4.1e7 # gold
sections:
  - { length: 3, inner_diameter: 1.52, outer_diameter: 3.5 }
  - { length: 0.7, inner_diameter: 1.52, outer_diameter: 7 }
  - { length: 3, inner_diameter: 3.04, outer_diameter: 7 }
  - { length: 3, inner_diameter: 2.2, outer_diameter: 7.4, permittivity: 2.05, loss_tangent: 2e-4 }
  - { length: 3, inner_diameter: 3.04, outer_diameter: 7 }

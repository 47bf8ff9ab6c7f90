title: A straight cone between two uniform lines
kind: coax
unit: mm
sections:
  - { length: 5, inner: 0.76, outer: 1.75 }
  - { length: 12, inner: 0.76*(1 + z/12), outer: 1.75*(1 + z/12) }
  - { length: 5, inner: 1.52, outer: 3.5 }

title: A 50 ohm air adapter from 3.5 mm to 7 mm
kind: coax
unit: mm
length: 30
outer: 1.75 + 1.75*(1 + erf((z - 15)/2.5))/2
inner: (1.75 + 1.75*(1 + erf((z - 15)/2.5))/2)/2.302

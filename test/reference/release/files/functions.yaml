geometry: plate-irregular
unit: mm
length: 30
functions: { kappa: 0.02*exp(-((z - 15)/3)^2), s1: 2 + 0.3*exp(-((z - 15)/3)^2) }

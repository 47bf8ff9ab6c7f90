title: A right-angle bend in a parallel-plate line
kind: bend
unit: mm
length: 42
width: 15
gap: 2
curvature: (pi/2)/(3.5*sqrt(pi))*exp(-((z - 21)/3.5)^2)

geometry: plate
let:
  M: 2*a
  acos(f): diff(f, z, 2) - diff(f, t, 2)
  Phi0: 3
claims:
  - { id: own-symbol, claim: M*Phi0 = 6*a }
  - { id: own-function, claim: "acos(A0) + a'/a*diff(A0, z) = 0" }
  - { id: wrong, claim: H0 = 2*A0 }

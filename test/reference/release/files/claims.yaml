geometry: plate
let:
  L(f): diff(f, z, 2) - diff(f, t, 2)
claims:
  - id: lowest
    claim: L(A0) + a'/a*diff(A0, z) = 0
  - id: field
    claim: H2 = x^2/2*a'/a*diff(A0, z) + A2
  - id: exponential
    set: a = exp(z)
    claim: L(A2) + A2' = exp(2*z)/3*(A0' - T*A0)

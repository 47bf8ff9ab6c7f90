title: Appendix A
geometry: plate
let:
  L(f): diff(f, z, 2) - diff(f, t, 2)
  N(n, f): L(f) + n*a'/a*diff(f, z)
  u(f): a'/a*diff(f, z)
claims:
  - id: A.1
    claim: H4 = -x^4/24*L(u(A0)) - x^2/2*L(A2) + A4
    repairs: Lost primes, exponents and a closing bracket are restored.
  - id: A.2
    claim: N(1, A4) = -a^2/6*N(3, u(A0)) + a^4/120*N(5, L(u(A0))) - a^2/36*N(3, a^2*L(u(A0)))
    repairs: The equals sign is restored, and the divisor b is read as 6.
    corrected: N(1, A4) = -a^2/6*N(3, u(A2)) + a^4/120*N(5, L(u(A0))) - a^2/36*N(3, a^2*N(3, u(A0)))
    note: The first source acts on A2, and the innermost operator of the last has a first derivative, as in 3.43.
  - id: A.3
    claim: H6 = x^6/720*L(L(u(A0))) - x^6/24*L(u(A1)) - x^2/2*L(A2) - x^4/144*L(a^2*N(3, u(A0))) + A3
    repairs: The lost exponent of the first x is restored.
    corrected: H6 = x^6/720*L(L(u(A0))) - x^4/24*L(u(A2)) - x^2/2*L(A4) - x^4/144*L(a^2*N(3, u(A0))) + A6
    note: A1, A2 and A3 stand where A2, A4 and A6 belong, and the second power of x is 4.
  - id: A.4
    geometry: coax
    let:
      w: b^2 - a^2
      B(p): p/log(b/a)*diff(A0, z)
      first(f, g): ((b^2*log(b) - a^2*log(a))/w - 1)*L(f) + 2*((b'*b*log(b) - a'*a*log(a))/w - g)*diff(f, z)
      second(f): L(f) + 2*(b'*b - a'*a)/w*diff(f, z)
    claim: >-
      L(A2) + (b' - a')/log(b)*diff(A2, z)
      = -w/(4*log(b/a))*(first(B(b' - a'/a), 1) + second(B(a'*log(b) - b'/b*log(a))))
    repairs: Lost primes and brackets are restored, a stray sign and exponent are dropped, and a repeated bracket is taken once.
    corrected: >-
      L(A2) + (b'/b - a'/a)/log(b/a)*diff(A2, z)
      = -w/(4*log(b/a))*(first(B(b'/b - a'/a), (b'*b - a'*a)/(2*w)) + second(B(a'/a*log(b) - b'/b*log(a))))
    note: The scan lacks several divisors that 6.14 and 6.17 have. Apart from that, the 1 in the second bracket has the wrong dimension.
  - id: A.5
    geometry: coax-conical
    set: a' = a*sin(psi)/rho0
    let:
      L(f): diff(f, zeta, 2) - diff(f, t, 2)
      c: cos(psi)/rho0
      u: a'/a*diff(A0, zeta)
    claim: >-
      L(A2) = -a^2*(a'/a*psi'^2 - 5/6*psi'*psi'' - a'/a*psi'*c - 11/6*psi''*c)*diff(A0, zeta)
      - a^2*(psi'^2/3 - 2/3*psi'*c)*diff(A0, zeta, 2) - a^2/6*(L(u) + 2*a'/a*diff(u, zeta))
    repairs: The first derivative of A0 has a stray 2, and x0 is the radius rho0.
    corrected: >-
      L(A2) = -a^2*(a'/a*psi'^2 + 2/3*psi'*psi'' - a'/a*psi'*c - 1/3*psi''*c)*diff(A0, zeta)
      - a^2*(psi'^2/3 - 2/3*psi'*c)*diff(A0, zeta, 2) - a^2/6*(L(u) + 2*a'/a*diff(u, zeta))
    note: As read, it does not reduce to 5.29 at a large radius.
  - id: A.5 remark
    geometry: coax-conical
    set: a' = a*sin(psi)/rho0
    claim: Q2/T = -(a^2*psi'^2 + a'^2 - (a*a')')/3
    note: The coefficient of the second derivative of A0, as the sentence after A.5 gives it.

title: Chapter V
geometry: bend
let:
  L(f): diff(f, zeta, 2) - diff(f, t, 2)
  N(n, f): L(f) + n*a'/a*diff(f, zeta)
  M(f): diff(f, zeta, 2) - (a'/a - psi''/psi')/2*diff(f, zeta)
  g: 1 - eta*xi*psi'
  h: H0 + eta^2*H2 + eta^3*H3 + eta^4*H4
  # On the equiangular centre line. Fb is the thesis's F/b^2.
  r: 1/kappa
  Fb: -(r' - 1)/r^2
  W(f): L(f) + diff(f, zeta)/r
  MA0(c): (psi'*diff(A0, zeta))' + psi'/r*diff(A0, zeta) + c*psi'*diff(A0, t, 2)
claims:
  - { id: 5.1, definition: The direction of the centre line. }
  - { id: 5.2, definition: The map. }
  - id: 5.3
    set: eta = 1
    claim: g_ss = 1
    repairs: The subscripts F are read as xi.
  - id: 5.4
    set: eta = 1
    claim: g_zz = (1 - xi*psi')^2
    repairs: The subscripts gamma are read as zeta.
  - { id: 5.5, set: eta = 1, claim: J = 1 - xi*psi' }
  - id: 5.6
    claim: series(diff(g*diff(h, xi), xi)/(eta^2*g) + diff(diff(h, zeta)/g, zeta)/g - diff(h, t, 2), 2) = 0
    repairs: A tau is read as t.
  - { id: 5.7, set: eta = 1, claim: "at(J, xi, 1/psi') = 0" }
  - { id: 5.8, set: eta = 1, claim: (a'*g_ss + g_zs)/J = a'/(1 - xi*psi') }
  - id: 5.9
    claim: diff(h, xi)/eta = g*diff(Ez, t) + O(eta^4)
  - id: 5.10
    claim: diff(h, zeta) = -g*diff(Es, t) + O(eta^4)
  - id: 5.11
    claim: at(diff(h, xi), xi, a)/eta = series(at(eta*a'/g^2*diff(h, zeta), xi, a), 3)
  - id: 5.12
    claim: >-
      series(diff(h, xi, 2) - eta*psi'/g*diff(h, xi) + eta^2/g^2*diff(h, zeta, 2)
      + eta^3*xi*psi''/g^3*diff(h, zeta) - diff(h, t, 2), 4) = 0
    repairs: Lost exponents are restored, and the last z is read as t.
    corrected: >-
      series(diff(h, xi, 2) - eta*psi'/g*diff(h, xi) + eta^2/g^2*diff(h, zeta, 2)
      + eta^3*xi*psi''/g^3*diff(h, zeta) - eta^2*diff(h, t, 2), 4) = 0
    note: The time derivative lacks its factor, which 6.74 has.
  - id: 5.13
    claim: at(diff(h, xi), xi, -a) = series(at(-eta^2*a'/g^2*diff(h, zeta), xi, -a), 4)
  - { id: 5.14, definition: The series for the field. }
  - id: 5.15
    claim: diff(H0, xi, 2) = 0
    repairs: A lost subscript is restored.
  - { id: 5.16, claim: 'at(diff(H0, xi), xi, a) = 0' }
  - id: 5.17
    claim: diff(H1, xi, 2) = 0
    repairs: An epsilon is read as xi.
  - { id: 5.18, claim: 'at(diff(H1, xi), xi, a) = 0' }
  - { id: 5.19, claim: 'diff(H2, xi, 2) = -L(A0)', repairs: One xi is read as zeta. }
  - { id: 5.20, claim: "at(diff(H2, xi), xi, a) = a'*diff(A0, zeta)" }
  - { id: 5.21, claim: 'N(1, A0) = 0', repairs: xi is read as zeta. }
  - { id: 5.22, claim: "H2 = xi^2/2*a'/a*diff(H0, zeta) + A2", repairs: One xi is read as zeta. }
  - id: 5.23
    claim: diff(H3, xi, 2) = -L(A1) - 2*xi*psi'*M(A0)
    repairs: z is read as t.
  - id: 5.24
    claim: at(diff(H3, xi), xi, a) = a'*diff(A1, zeta) + 2*a*a'*psi'*diff(H0, zeta)
    repairs: Twice xi is read as zeta.
  - { id: 5.25, claim: "-a*L(A1) = a'*diff(A1, zeta)", repairs: xi is read as zeta. }
  - id: 5.26
    claim: H3 = 2*xi*a*a'*psi'*diff(A0, zeta) + (a^2*xi - xi^3/3)*psi'*M(A0) + A3
    repairs: A lost exponent is restored, and one xi is read as zeta.
  - id: 5.27
    claim: >-
      diff(H4, xi, 2) = psi'*diff(H3, xi) - (L(H2) - xi*psi'^2*diff(H2, xi))
      - 3*xi^2*psi'^2*(psi''/psi'*diff(H0, zeta) + diff(H0, zeta, 2))
    repairs: Lost exponents and primes are restored.
  - id: 5.28
    claim: at(diff(H4, xi), xi, a) = a'*at(diff(H2, zeta), xi, a) + 3*a^2*a'*diff(H0, zeta)
    repairs: One xi is read as zeta, and a lost sign of the derivative is restored.
  - id: 5.29
    claim: >-
      N(1, A2) = -a^2/6*N(3, a'/a*diff(A0, zeta))
      - a^2*psi'^2/3*(diff(A0, zeta, 2) + (3*a'/a + 2*psi''/psi')*diff(A0, zeta))
    repairs: Twice z is read as t, and a lost exponent is restored.
  - id: 5.30
    set: a' = 0
    claim: L(H2) = -a^2*psi'^2/3*(diff(H0, zeta, 2) + 2*psi''/psi'*diff(H0, zeta))
    repairs: z is read as t, and the lost exponent of the curvature is restored.
  - id: 5.31
    set: [a' = 0, A3 = 0]
    claim: H3 = (a^2*xi - xi^3/3)*(diff(H0, zeta, 2) + psi''/2*diff(H0, zeta))
    repairs: Lost exponents are restored.
    corrected: H3 = (a^2*xi - xi^3/3)*(psi'*diff(H0, zeta, 2) + psi''/2*diff(H0, zeta))
    note: The first term lacks the curvature, which 5.26 has.
  - { id: 5.32, definition: The Laplace transform. }
  - id: 5.33
    set: a' = 0
    claim: source = a^2/3*d_t*((psi'^2)' - d_t*psi'^2)
  - id: 5.34 first
    set: a' = 0
    claim: reflected = -a^2/6*total((psi'^2)')
    repairs: A dagger is read as a prime.
    corrected: reflected = -a^2/6*echo((psi'^2)' - d_t*psi'^2)
    note: As read the integrand is a derivative, and gives zero. It lacks the exponential of the Green's function.
  - id: 5.34 second
    set: a' = 0
    claim: reflected = -a^2/6*echo(d_t*psi'^2)
    repairs: A dagger is read as a prime.
  - { id: 5.34, set: a' = 0, claim: reflected = -a^2/3*echo(2*d_t*(psi'/2)^2) }
  - id: 5.35
    set: a' = 0
    claim: reflected = -a^2/3*(psi'/2)^2
    note: This dip is in the current. On an instrument that samples voltage, as chapter III assumes, a bend is a bump.
  - { id: 5.36, definition: The normal centre line. }
  - { id: 5.37, definition: The equiangular sections. }
  - { id: 5.38, definition: The series for the field. }
  - { id: 5.39, geometry: bend-warped, claim: 'at(diff(h, s), s, s0) = 0' }
  - { id: 5.40, geometry: bend-warped, claim: 'diff(H0, s, 2) = 0' }
  - { id: 5.41, geometry: bend-warped, claim: H0 = A0 }
  - { id: 5.42, geometry: bend-warped, claim: "diff(H1, s, 2) = diff(s*psi'*diff(H0, s), s)" }
  - { id: 5.43, geometry: bend-warped, claim: 'diff(H2, s, 2) = -W(A0)', repairs: z is read as t. }
  - { id: 5.44, geometry: bend-warped, claim: W(H0) = 0, repairs: The last epsilon is read as t. }
  - { id: 5.45, geometry: bend-warped, claim: H2 = A2 }
  - id: 5.46
    geometry: bend-warped
    constants: [n]
    claim: diff(H3, s, 2) = -s*MA0(1/n)
    corrected: diff(H3, s, 2) = -s*MA0(1)
    note: With M as 5.47 defines it, which has the root n of mu epsilon where mu epsilon belongs.
  - { id: 5.47, definition: "The operator M, which 5.46 checks." }
  - id: 5.48
    geometry: bend-warped
    constants: [n]
    claim: diff(H3, s) = (s0^2 - s^2)/2*MA0(1/n)
    corrected: diff(H3, s) = (s0^2 - s^2)/2*MA0(1)
    note: It carries the slip of 5.47.
  - id: 5.49
    geometry: bend-warped
    let: { defect: 'series(delta/eta^2, 0)' }
    claim: >-
      W(A2) = -s0^2/3*((Fb'/2 + Fb/(2*r))*diff(A0, zeta) + Fb*diff(A0, t, 2))
      - s0^2*psi'^2/3*(diff(A0, zeta, 2) + 2*psi''/psi'*diff(A0, zeta))
      + (s0^2*psi'^2/(2*r) - defect*psi')*diff(A0, zeta)
    repairs: The equals sign and the exponent of the last curvature but one are restored, tau is read as t, and z as zeta.
    note: With delta as B-5 defines it, the two parts of the last bracket add; the text after 5.51 has them cancel.
  - id: 5.50
    geometry: bend-warped
    let: { w1: 'at(J, s, s0)', w2: 'at(J, s, -s0)' }
    claim: series(tan(delta), 2) = series((w1 - w2)/(w1 + w2)*tan(eta*kappa*s0/2), 2)
    note: w1 and w2 are the rates of length along the two walls. At this order the wedge angle need not be constant.
  - id: 5.51
    geometry: bend-warped
    set: psi' = 1/R0
    let: { Theta: eta*kappa*s0 }
    claim: series(delta, 2) = r*Theta^2/(2*R0)
    note: With delta as B-5 defines it.
  - id: 5.52
    geometry: bend-warped
    set: [kappa = 1/zeta, psi' = 1/R0, T = -k^2, 'A0 = hankel(0, k*zeta)']
    let: { Theta: s0/zeta }
    claim: diff(A2, zeta, 2) + diff(A2, zeta)/zeta + k^2*A2 = -Theta^2/(3*R0^2)*zeta^2*diff(hankel(0, k*zeta), zeta, 2)
    corrected: >-
      diff(A2, zeta, 2) + diff(A2, zeta)/zeta + k^2*A2
      = -Theta^2/(3*R0^2)*(zeta^2*diff(hankel(0, k*zeta), zeta, 2) + 3*zeta*diff(hankel(0, k*zeta), zeta))
    note: It drops the last term of 5.49, which does not vanish. 5.29 has that term too.
  - id: 5.53 step
    constants: [k, R0, Theta]
    let: { f: '-Theta^2/36*(zeta/R0)^2*(5*hankel(2, k*zeta) - 2*k*zeta*hankel(1, k*zeta))' }
    claim: diff(f, zeta, 2) + diff(f, zeta)/zeta + k^2*f = -Theta^2/(3*R0^2)*zeta^2*diff(hankel(0, k*zeta), zeta, 2)
    repairs: The divisor 3 sigma is read as 36.
    note: It does solve 5.52 as read.
  - id: 5.53
    geometry: bend-warped
    set: [kappa = 1/zeta, psi' = 1/R0, T = -k^2, 'A0 = hankel(0, k*zeta)']
    let:
      Theta: s0/zeta
      B(f): diff(f, zeta, 2) + diff(f, zeta)/zeta + k^2*f
    claim: B(A2) = B(-Theta^2/36*(zeta/R0)^2*(5*hankel(2, k*zeta) - 2*k*zeta*hankel(1, k*zeta)))
    repairs: The divisor 3 sigma is read as 36.
    corrected: B(A2) = B(Theta^2/18*(zeta/R0)^2*(2*hankel(2, k*zeta) + k*zeta*hankel(1, k*zeta)))
    note: It inherits the slip of 5.52. Held against the derived equation, so that any solution of the homogeneous one may be added.
  - { id: 5.54, definition: The form of an integral. }

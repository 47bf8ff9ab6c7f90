title: Chapter IV
geometry: plate-warped
let:
  r: 1/kappa
  sigma: eta*s
  Theta: eta*kappa*s0
  # The wall as a curve b(z0), from the map. D is the derivative by z0, and rc is r_c sgn b'' (4.11, with 4.3).
  b: at(X, s, s0)
  z0: at(Z, s, s0)
  D(f): f'/z0'
  b1: D(b)
  b2: D(b1)
  rc: 1/(cos(Theta)^3*b2)
  rmin: r^2/b*(1 - cos(Theta))
  w: (r' - 1)*(1 - cos(sigma/r))
  B: 1 - cos(sigma/r) - sigma/r*sin(sigma/r) + sigma^2/(2*r^2)
  # The thesis's F/b^2, which 4.41 confirms.
  Fb: -(r' - 1)/r^2
  N(f): diff(f, z, 2) + diff(f, z)/r - diff(f, t, 2)
  S: (Fb'/2 + Fb/(2*r))*diff(A0, z) + Fb*diff(A0, t, 2)
  h: H0 + eta^2*H2 + eta^4*H4
  # The tangent of the angle between an irregular wall and the normal of an arc.
  slope: at((g_ss*s1' + g_zs)/J, s, s1)
claims:
  - { id: 4.1, unreadable: No equation in the scan has this number. }
  - { id: 4.2, definition: The profile. }
  - { id: 4.3, set: eta = 1, claim: tan(Theta) = b1 }
  - { id: 4.4 step, set: eta = 1, claim: r = b/sin(Theta) }
  - id: 4.4
    set: eta = 1
    assume: -pi/2 < Theta < pi/2
    claim: r = b/b1*sqrt(1 + b1^2)
    repairs: A comma is read as a prime.
  - id: 4.5 step
    set: eta = 1
    claim: b*tan(Theta/2) = r - b/b1
    repairs: An r is read as a prime.
  - id: 4.5
    set: eta = 1
    assume: -pi/2 < Theta < pi/2
    claim: z - z0 = b/b1*(sqrt(1 + b1^2) - 1)
  - { id: 4.6, set: eta = 1, claim: D(z) = D(r) + b*b2/b1^2 }
  - { id: 4.7, set: eta = 1, claim: r' = D(r)/(D(r) + b*b2/b1^2) }
  - { id: 4.8, set: eta = 1, claim: r' - 1 = -(b*b2/b1^2)/(D(r) + b*b2/b1^2) }
  - { id: 4.9, set: eta = 1, claim: r' - 1 = -r^2/b^2*b*b2/((1 + b1^2)*D(z)) }
  - id: 4.10 step
    set: eta = 1
    assume: -pi/2 < Theta < pi/2
    claim: D(z) = sqrt(1 + b1^2)*(1 + b/(rc*b1^2)*(1 + b1^2 - sqrt(1 + b1^2)))
  - id: 4.10
    set: eta = 1
    assume: -pi/2 < Theta < pi/2
    claim: D(z) = sqrt(1 + b1^2)*(1 + r^2/(rc*b)*(1 - cos(Theta)))
  - { id: 4.11, definition: The radius of curvature of the wall. }
  - id: 4.12
    set: eta = 1
    claim: D(z)*rc*cos(Theta) = rc + r^2/b*(1 - cos(Theta))
    note: So dz/dz0 changes sign at the bound that the inequality gives.
  - { id: 4.13, set: eta = 1, claim: r*tan(Theta/2) = r^2/b*(1 - cos(Theta)) }
  - { id: 4.14, set: eta = 1, claim: r' - 1 = -r^2/b^2*b/(rc + rmin) }
  - { id: 4.15 x, set: eta = 1, claim: X = r*sin(s/r) }
  - id: 4.15 z
    set: eta = 1
    claim: Z = z0 - r + r*cos(s/r)
    corrected: Z = z - r + r*cos(s/r)
    note: The derivatives in 4.16, and 6.41, use z.
  - id: 4.16 z
    set: eta = 1
    claim: Z' = 1 - r' + r'*cos(s/r) + s/r*r'*sin(s/r)
    repairs: On the left, an exponent 2 is read as z.
  - { id: 4.16 x, set: eta = 1, claim: X' = r'*sin(s/r) - s/r*r'*cos(s/r) }
  - { id: 4.17 z, set: eta = 1, claim: 'diff(Z, s) = -sin(s/r)' }
  - { id: 4.17 x, set: eta = 1, claim: 'diff(X, s) = cos(s/r)' }
  - { id: 4.18, definition: The metric of a map. }
  - { id: 4.19, definition: The determinant of the metric. }
  - id: 4.20
    set: eta = 1
    claim: g_zz = 1 + s^2/r^2 + (r' - 1)*s^2/r^2 + 2*(r' - 1)*B + 2*(r' - 1)^2*B
  - { id: 4.21, unreadable: It is missing from the scan. }
  - id: 4.22
    set: eta = 1
    claim: g_zs = -s/r - (r' - 1)*(1 - cos(s/r))
    corrected: g_zs = -s/r - (r' - 1)*(s/r - sin(s/r))
    note: The bracket is that of 4.23; 4.46 expands the right one.
  - { id: 4.23, set: eta = 1, claim: J = 1 + (r' - 1)*(1 - cos(s/r)) }
  - { id: 4.24, claim: 'series(B, 5) = sigma^4/(8*r^4)' }
  - { id: 4.25 zz, set: [eta = 1, kappa = 1/z], claim: g_zz = 1 + s^2/r^2 }
  - { id: 4.25 zs, set: [eta = 1, kappa = 1/z], claim: g_zs = -s/r }
  - { id: 4.25 g, set: [eta = 1, kappa = 1/z], claim: J^2 = 1 }
  - { id: 4.26, definition: Covariant and contravariant components. }
  - { id: 4.27, definition: The curl in components. }
  - { id: 4.28, definition: Faraday's law. }
  - { id: 4.29, definition: Faraday's law in components. }
  - { id: 4.30, definition: Ampere's law. }
  - id: 4.31
    claim: diff(h, s)/J = diff(Ez, t) + O(eta^5)
  - id: 4.32
    claim: eta/J*diff(h, z) = diff(Es, t) + O(eta^3)
    corrected: eta/J*diff(h, z) = -diff(Es, t) + O(eta^3)
    note: 4.27 and 3.4 have the minus sign.
  - id: 4.33
    claim: >-
      series((diff(g_ss/J*diff(h, z), z) + diff(g_zz/J*diff(h, s), s) - diff(g_zs/J*diff(h, s), z)
      - diff(g_zs/J*diff(h, z), s) - J*diff(h, t, 2))/eta, 2) = 0
    repairs: A term that the scan repeats is taken once, and a lost exponent is restored.
  - { id: 4.34, definition: The wall condition on the electric field. }
  - { id: 4.35, claim: 'at(diff(h, s), s, s0) = 0' }
  - id: 4.36
    let: { a: b/eta }
    assume: -pi/2 < Theta < pi/2
    claim: z - z0 = a/D(a)*(sqrt(1 + eta^2*D(a)^2) - 1)
  - id: 4.37
    let: { a: b/eta }
    claim: series(z - z0, 2) = series(eta^2*a*D(a)/2, 2)
    repairs: A dagger is read as a prime.
  - id: 4.38
    let: { a: b/eta }
    assume: -pi/2 < Theta < pi/2
    claim: r = a/D(a)*sqrt(1 + eta^2*D(a)^2)
  - { id: 4.39, definition: The radius of curvature of 4.11 in scaled variables. }
  - id: 4.40
    set: eta = 1
    assume: -pi/2 < Theta < pi/2
    claim: Theta = atan(b1)
    repairs: The exponent of tan is read as -1.
  - { id: 4.41, definition: It repeats 4.14. }
  - { id: 4.42, claim: 'series(eta/J, 4) = series(1 - w + w^2, 4)' }
  - { id: 4.43, definition: The condition under which a geometric series converges. }
  - id: 4.44
    set: eta = 1
    claim: -w*(rc + rmin) = rmin - r^2/b*(cos(s/r) - cos(Theta))
    note: So the inequality is that of 4.43.
  - { id: 4.45, definition: It repeats 4.44 for a wall that is concave inwards. }
  - { id: 4.46 first, claim: 'series(1 - cos(sigma/r), 4) = sigma^2/(2*r^2) - sigma^4/(24*r^4)' }
  - { id: 4.46 second, claim: 'series(sigma/r - sin(sigma/r), 5) = sigma^3/(6*r^3) - sigma^5/(120*r^5)' }
  - { id: 4.46 third, claim: 'series(B, 6) = sigma^4/(8*r^4) - sigma^6/(144*r^6)' }
  - { id: 4.47, claim: 'series(J/eta, 2) = 1 - sigma^2/2*Fb' }
  - { id: 4.48, claim: 'series(eta/J, 2) = 1 + sigma^2/2*Fb' }
  - { id: 4.49, claim: 'series(g_zs/J, 3) = -sigma/r - sigma^3/(3*r)*Fb' }
  - id: 4.50
    claim: series(eta*g_zz/J, 4) = 1 + sigma^2/r^2 - sigma^2/2*Fb + 5/24*sigma^4/r^2*Fb + sigma^4/2*Fb^2
  - { id: 4.51, definition: The name F. }
  - { id: 4.52, unreadable: Its first line is missing and its last is garbled. }
  - { id: 4.53, definition: The series for the field. }
  - id: 4.54
    claim: at(diff(H4, s), s, s0) = 0
    repairs: A lost subscript is restored.
  - id: 4.55
    claim: diff(H0, s, 2) = 0
    repairs: A lost subscript is restored.
  - id: 4.56
    claim: diff(H2, s, 2) = -N(A0)
    repairs: A lost subscript is restored.
  - id: 4.57
    claim: diff(A0, z, 2) + diff(A0, z)/r - diff(A0, t, 2) = 0
  - { id: 4.58, claim: H2 = A2 }
  - { id: 4.59, definition: It repeats 4.57 with H0 for A0. }
  - id: 4.60
    claim: diff(H4, s, 2) = -s^2*S - N(H2)
    repairs: Twice z is read as t.
  - id: 4.61
    claim: N(H2) = -s0^2/3*S
    repairs: A term that the scan repeats is taken once, and the lost outer bracket is restored.
  - id: 4.62
    claim: H4 = -s/3*(s0^2 - s^2/3)*S + A4
    corrected: H4 = s^2/6*(s0^2 - s^2/2)*S + A4
    note: As read it is odd in s, which a symmetric line forbids.
  - { id: 4.63, definition: It repeats 4.38 for a constant r. }
  - id: 4.64
    set: [eta = 1, kappa = k]
    let: { m: 1/k }
    assume: 0 < Theta < pi/2
    claim: D(z0) = D(m*(sqrt(1 - b^2/m^2) - 1 + log(2*m) - acosh(m/b)))
    repairs: The 1 and the -1 in 4.64 cancel as scanned, so a lost root between them is restored.
    note: Checked through its slope, which leaves the constant free.
  - id: 4.64 constant
    geometry: plate
    constants: [m]
    let: { root: sqrt(1 - eta^2/m^2) }
    claim: series(m*(root - 1 + log(2) - log(1 + root)), 2) = 0
    repairs: The 1 and the -1 in 4.64 cancel as scanned, so a lost root between them is restored.
    corrected: series(m*(root - 1 + log(2) - log(1 + root)), 2) = -eta^2/(4*m)
    note: The text says that every profile passes through z = 0 at a = 1. That is so only as eta goes to 0.
  - id: 4.65
    geometry: plate
    constants: [m]
    let: { root: sqrt(1 - eta^2*a^2/m^2) }
    claim: series(m*(root - 1 + log(2*a) - log(1 + root)), 2) = m*(log(a) + eta^2*a^2/(2*m^2))
    repairs: The 1 and the -1 in 4.64 cancel as scanned, so a lost root between them is restored.
    note: The left side is 4.64, with its inverse cosh written as a logarithm.
  - { id: 4.66, definition: The tangent of an irregular wall. }
  - { id: 4.67, definition: The wall condition on the electric field. }
  - { id: 4.68, unreadable: It is missing from the scan. }
  - id: 4.69
    geometry: plate-irregular
    claim: at(diff(h, s), s, s1)/eta = series(at(slope/(1 - sigma^2*Fb/2 - sigma/r*slope)*diff(h, z), s, s1), 3)
  - id: 4.70
    geometry: plate-irregular
    claim: at(diff(H2, s), s, s1) = series(slope/eta, 0)*diff(H0, z)
  - id: 4.71
    geometry: plate-irregular
    claim: diff(H0, z, 2) + (1/r - series(slope/eta, 0)/s1)*diff(A0, z) - diff(A0, t, 2) = 0
    note: With the angle that makes 4.69 and 4.70 hold.

title: Chapter VI
geometry: coax
let:
  L(f): diff(f, z, 2) - diff(f, t, 2)
  # In plane sections the thesis expands H, which is our h over the radius.
  h0: H0/rho
  h2: H2/rho
  h4: H4/rho
  H: h0 + eta^2*h2 + eta^4*h4
  R(f): diff(f, rho) + f/rho
  p: (b'/b - a'/a)/log(b/a)
  c: (d^2 - 1)/(4*log(d))
  needed: alpha - reflected/diff(reflected, alpha)
  # In warped coordinates. Fb is the thesis's F/b^2, and slope is tan psi on the inner conductor.
  h: H0 + eta^2*H2 + eta^3*H3 + eta^4*H4
  r: 1/kappa
  sigma: eta*s
  Fb: -(r' - 1)/r^2
  G: J/eta
  slope: at((g_ss*sa' + g_zs)/J, s, sa)
  divisor: 1 - eta*sa/r*slope - eta^2*sa^2*Fb/2
  # Along a curved centre line.
  W(f): diff(f, zeta, 2) - diff(f, t, 2)
  g: 1 - eta*xi*psi'
claims:
  - { id: 6.1, definition: Ampere's law in cylindrical coordinates. }
  - { id: 6.2, definition: Faraday's law in cylindrical coordinates. }
  - { id: 6.3, definition: The two walls. }
  - { id: 6.4, claim: 'series(diff(R(H), rho) + eta^2*L(H), 4) = 0' }
  - id: 6.5
    claim: at(R(H), rho, b) = series(eta^2*b'*at(diff(H, z), rho, b), 4)
  - { id: 6.6, definition: The series for the field. }
  - { id: 6.7, claim: 'diff(R(h0), rho) = 0' }
  - id: 6.8
    claim: at(R(h0), rho, a) = 0
    repairs: A lost subscript is restored.
  - { id: 6.9, claim: 'diff(h0, rho) + h0/rho = 0' }
  - { id: 6.10, claim: h0 = A0/rho }
  - { id: 6.11, claim: 'diff(R(h2), rho) = -L(A0)/rho', repairs: The last z is read as t. }
  - { id: 6.12, claim: "at(R(h2), rho, a) = a'*at(diff(h0, z), rho, a)" }
  - id: 6.13
    claim: diff(rho*h2, rho) = rho*(b'/b*log(rho/a) - a'/a*log(rho/b))*diff(A0, z)
    repairs: Daggers on a and b are read as primes.
  - id: 6.14
    claim: diff(A0, z, 2) + (b'/b - a'/a)/(log(b) - log(a))*diff(A0, z) - diff(A0, t, 2) = 0
    repairs: A displaced prime is put back.
  - { id: 6.15, claim: 2*pi/M0 = 2*pi/log(b/a) }
  - id: 6.16
    let: { Y: 1/M0 }
    claim: Y'/Y = (b'/b - a'/a)/log(b/a)
    note: The right side is the coefficient in 6.14, as the text says. The left side needs the minus sign of 3.29.
  - id: 6.17
    claim: >-
      h2 = rho/2*(log(rho) - 1/2)*p*diff(A0, z) + rho/2*(a'/a*log(b) - b'/b*log(a))/log(b/a)*diff(A0, z) + A2/rho
    repairs: A divisor that the scan repeats is taken once.
  - { id: 6.18, set: b = d*a, claim: "h2 = rho/2*a'/a*diff(A0, z) + A2/rho" }
  - id: 6.19
    set: b = d*a
    let: { u: "a'/a*diff(A0, z)" }
    claim: L(A2) = -c*a^2*(L(u) + 2*a'/a*diff(u, z))
    repairs: A derivative that the scan repeats is taken once.
  - id: 6.20
    set: b = d*a
    claim: L(A2) = -c*(a*a''*diff(A0, z, 2) + a^2*diff(a''*diff(A0, z), z))
    repairs: One z is read as t.
    corrected: L(A2) = -c*(a*a''*diff(A0, z, 2) + a^2*diff(a''/a*diff(A0, z), z))
    note: The last bracket lacks a divisor a.
  - id: 6.21
    set: [a = z, b = d*z, A2 = 0]
    claim: h0 + eta^2*h2 = A0/rho + eta^2*rho/(2*z)*diff(A0, z)
  - id: 6.22
    set: [a = z, b = d*z, T = k^2, A0 = exp(-k*z), A2 = 0, A4 = 0]
    claim: H = series(exp(-k*z*sqrt(1 + eta^2*rho^2/z^2))/rho, 4)
    note: For one Laplace component, exp(k t).
  - id: 6.23
    set: b = d*a
    claim: L(A2) = -c*(2*a*a''*diff(A0, z, 2) + ((a*a'')' - a'^2)*diff(A0, z))
    corrected: L(A2) = -c*(2*a*a''*diff(A0, z, 2) + ((a*a'')' - (a'^2)')*diff(A0, z))
    note: The last bracket lacks the prime that it has in 6.29. The scan is legible here, so it is not restored.
  - { id: 6.24, definition: The Laplace transform. }
  - { id: 6.25, definition: The transform of the incident wave. }
  - id: 6.26
    set: b = d*a
    claim: source = -c*d_t*(2*d_t*a*a'' - (a*a''' - a'*a''))
    repairs: A lost third prime is restored.
  - { id: 6.27, definition: The equation of the Green's function. }
  - { id: 6.28, definition: The Green's function. Our reflected and transmitted are defined with it. }
  - id: 6.29
    set: b = d*a
    claim: transmitted = c/2*total(2*d_t*((a*a')' - a'^2) - (a*a'')' + (a'^2)')
  - { id: 6.30, set: b = d*a, claim: transmitted = -c*d_t*total(a'^2), repairs: The upper limit is read as l0. }
  - { id: 6.31, definition: The incident edge. }
  - { id: 6.32, definition: It repeats 6.30 for the edge of 6.31. }
  - id: 6.33
    set: b = d*a
    claim: reflected = c/2*echo(2*d_t*a*a'' - a*a''' - a'*a'' + 2*a'*a'')
    repairs: A lost third prime is restored.
  - { id: 6.34, set: b = d*a, claim: reflected = c*echo(a'*a'') }
  - id: 6.35
    set: b = d*a
    claim: reflected = c*echo(2*d_t*(a'/2)^2)
    repairs: The ratio is read as a0/l0, squared, and x as the scaled time.
  - id: 6.36
    set: b = d*a
    claim: reflected = c*(a'/2)^2
    repairs: x is read as the scaled time, as in 5.35.
    note: The factor is lost between 6.34 and 6.35. This is the current; the voltage dips.
  - id: 6.37
    set: [a = a + eta^2*alpha, b = d*a]
    claim: at(R(h4), rho, a) = at(a'*diff(h2, z) + alpha'*diff(h0, z), rho, a)
    repairs: The subscript z is read as 2.
    corrected: at(R(h4), rho, a) = at(a'*diff(h2, z) + (alpha' - alpha*a'/a)*diff(h0, z), rho, a)
    note: Moving the condition from the shifted wall to the unshifted one adds a term.
  - id: 6.38
    set: [a = a + eta^2*alpha, b = d*a]
    claim: L(A2) = -c*(2*a*a''*diff(A0, z, 2) + (a*a''' - a'*a'')*diff(A0, z)) + alpha'/log(d)*diff(A0, z)
    repairs: One z is read as t, and a lost prime and a stray exponent are mended.
    corrected: L(A2) = -c*(2*a*a''*diff(A0, z, 2) + (a*a''' - a'*a'')*diff(A0, z)) + (alpha/a)'/log(d)*diff(A0, z)
    note: The shift enters as a fraction of the radius.
  - id: 6.39
    set: [a = a + eta^2*alpha, b = d*a]
    claim: needed' = -(d^2 - 1)/2*a'*a''
    corrected: (needed/a)' = -(d^2 - 1)/2*a'*a''
    note: It carries the slip of 6.38. The name needed is the shift that cancels the reflection.
  - id: 6.40
    set: [a = a + eta^2*alpha, b = d*a]
    claim: needed = -(d^2 - 1)/4*a'^2
    note: The left side is the shift that cancels the reflection.
  - { id: 6.41, definition: The map. }
  - { id: 6.42, definition: The form of the metric. }
  - { id: 6.43, geometry: coax-spherical, set: eta = 1, claim: X^2 = r^2*sin(s/r)^2 }
  - { id: 6.44, definition: It repeats 6.43 times the determinant. }
  - { id: 6.45, definition: The covariant component of H. }
  - { id: 6.46, definition: Faraday's law in components. }
  - id: 6.47
    geometry: coax-spherical
    let:
      rest: >-
        diff(g_zz/(X*J)*diff(h, s), s) - diff(g_zs/(X*J)*diff(h, s), z) - diff(g_zs/(X*J)*diff(h, z), s)
        - J/X*diff(h, t, 2)
    claim: series(diff(eta/(X*J)*diff(h, z), s) + rest, 2) = 0
    corrected: series(diff(eta^2/(X*J)*diff(h, z), z) + rest, 2) = 0
    note: The first derivative is by s, where 4.33 and 6.87 have z. The powers of eta are those of our scaling.
  - { id: 6.48, geometry: coax-spherical, claim: 'at(diff(h, s), s, sb) = 0' }
  - { id: 6.49, geometry: geometries/concentric.yaml, claim: 'at(diff(h, s), s, sa) = 0' }
  - { id: 6.50, definition: The wall condition on the electric field. }
  - id: 6.51
    geometry: coax-spherical
    claim: at(diff(h, s), s, sa)/eta = series(at(slope/(G + g_zs/eta*slope)*diff(h, z), s, sa), 3)
  - id: 6.52
    geometry: coax-spherical
    claim: series(G/X, 1) = (1 + sigma^2/(6*r^2) - sigma^2*Fb/2)/sigma
  - id: 6.53
    geometry: coax-spherical
    claim: series(1/(G*X), 1) = (1 + sigma^2/(6*r^2) + sigma^2*Fb/2)/sigma
  - id: 6.54
    geometry: coax-spherical
    claim: series(g_zz/(G*X), 1) = (1 + 7/6*sigma^2/r^2 - sigma^2*Fb/2)/sigma
  - id: 6.55
    geometry: coax-spherical
    claim: series(g_zs/(J*X), 2) = -(1/r + sigma^2/(6*r^3) + sigma^2*Fb/(3*r))
  - { id: 6.56, unreadable: 'Its factors are garbled, and one coefficient is given only by its order.' }
  - { id: 6.57, geometry: coax-spherical, claim: 's*diff(diff(H0, s)/s, s) = 0' }
  - { id: 6.58, geometry: coax-spherical, claim: 'at(diff(H0, s), s, sa) = 0' }
  - { id: 6.59, geometry: coax-spherical, claim: 's*diff(diff(H2, s)/s, s) = -L(A0)' }
  - id: 6.60
    geometry: coax-spherical
    claim: at(diff(H2, s), s, sa) = series(slope/(eta*divisor), 0)*diff(H0, z)
    note: At its lowest order, as are 6.62 and 6.63.
  - { id: 6.61, geometry: coax-spherical, claim: 'diff(H2, s) = s*(log(sb) - log(s))*L(A0)' }
  - id: 6.62
    geometry: coax-spherical
    claim: L(A0) - series(slope/(eta*sa*log(sb/sa)*divisor), 0)*diff(A0, z) = 0
  - id: 6.63
    geometry: coax-spherical
    claim: series(-slope/(eta*sa*divisor*log(sb/sa)), 0) = series((sb'/sb - sa'/sa)/log(sb/sa), 0)
  - id: 6.64
    geometry: geometries/concentric.yaml
    set: [kappa = 1/z, T = k^2, A0 = exp(-k*z), A2 = 0, A4 = 0]
    claim: h = exp(-k*z)
    note: For one Laplace component, exp(k t).
  - id: 6.65
    geometry: geometries/concentric.yaml
    claim: s*diff(diff(H4, s)/s, s) = -L(A2) - s^2/2*((Fb' + 2*Fb/r)*diff(A0, z) + Fb*diff(A0, z, 2))
  - { id: 6.66, geometry: geometries/concentric.yaml, claim: 'at(diff(H4, s), s, sa) = 0', repairs: n is read as h. }
  - { id: 6.67, unreadable: The term in the second derivative of A0 is garbled. }
  - { id: 6.68, unreadable: The middle term has lost the amplitude on which it acts. }
  - { id: 6.69, definition: The map. }
  - { id: 6.70, geometry: coax-conical, set: eta = 1, claim: g_zz = (1 - xi*psi')^2 }
  - { id: 6.71, geometry: coax-conical, set: eta = 1, claim: g_ss = 1 }
  - { id: 6.72, geometry: coax-conical, set: eta = 1, claim: X^2 = (rho0 + xi*cos(psi))^2 }
  - { id: 6.73, geometry: coax-conical, set: eta = 1, claim: X*J = (rho0 + xi*cos(psi))*(1 - xi*psi') }
  - id: 6.74
    geometry: coax-conical
    claim: >-
      series(diff(h, xi, 2) - eta*cos(psi)/X*diff(h, xi) - eta*psi'/g*diff(h, xi) + eta^2/g^2*diff(h, zeta, 2)
      - eta^2*sin(psi)/(g*X)*diff(h, zeta) + eta^3*xi*psi''/g^3*diff(h, zeta) - eta^2*diff(h, t, 2), 4) = 0
    repairs: Lost exponents and a doubled prime are mended, and x with the subscript phi is read as rho0.
  - id: 6.75
    geometry: coax-conical
    claim: at(diff(h, xi), xi, a) = series(at(a'/g^2*diff(h, zeta), xi, a), 2)
    corrected: at(diff(h, xi), xi, a) = series(at(eta^2*a'/g^2*diff(h, zeta), xi, a), 4)
    note: It lacks the factor eta^2, which 5.13 has.
  - { id: 6.76, definition: The series for the field. }
  - id: 6.77
    geometry: coax-conical
    claim: diff(H2, xi, 2) = -(W(H0) - sin(psi)/rho0*diff(H0, zeta))
    repairs: z is read as t.
  - { id: 6.78, geometry: coax-conical, claim: "at(diff(H2, xi), xi, a) = a'*diff(H0, zeta)" }
  - { id: 6.79, geometry: coax-conical, claim: "H2 = xi^2/2*a'/a*diff(A0, zeta) + A2" }
  - id: 6.80
    geometry: coax-conical
    claim: diff(A0, zeta, 2) + (a'/a - sin(psi)/rho0)*diff(A0, zeta) - diff(A0, t, 2) = 0
    repairs: A tau is read as t.
  - id: 6.81
    geometry: coax-conical
    set: a' = a*sin(psi)/rho0
    claim: W(A0) = 0
    note: Under this condition the line is uniform to circuit theory.
  - id: 6.82
    geometry: coax-conical
    set: [a' = 0, psi = pi/2]
    claim: W(A0) - diff(A0, zeta)/rho0 = 0
    repairs: A lost exponent is restored, and a tau is read as t.
  - id: 6.83
    geometry: coax-conical
    set: a' = a*sin(psi)/rho0
    claim: (a*a')' - 3*Q2/T = a^2*psi'^2 + a'^2
    note: The left side is the integrand of the added delay, up to a factor and a derivative.
  - id: 6.84
    geometry: coax-toroidal
    set: eta = 1
    claim: X^2 = (rho0 + 2*r*sin(s/(2*r))*cos(s/(2*r) + psi))^2
  - { id: 6.85, definition: It repeats the root of 6.84 times that of the determinant. }
  - { id: 6.86, definition: The name A for the radius over that of the centre line. }
  - id: 6.87
    geometry: coax-toroidal
    let: { A: X/rho0 }
    claim: >-
      series((rho0*diff(g_ss/(rho0*A*J)*diff(h, zeta), zeta) + diff(g_zz/(A*J)*diff(h, s), s)
      - diff(g_zs/(A*J)*diff(h, zeta), s) - rho0*diff(g_zs/(rho0*A*J)*diff(h, s), zeta) - J/A*diff(h, t, 2))/eta, 2) = 0
    repairs: A subscript xi is read as zeta, epsilon as t, and one H as h.
    note: The 1 of the first numerator is g_ss, which carries eta.
  - { id: 6.88, geometry: coax-toroidal, claim: 'at(diff(h, s), s, -s0) = 0' }
  - { id: 6.89, definition: The series for the field. }
  - { id: 6.90, geometry: coax-toroidal, claim: H0 = A0 }
  - { id: 6.91, geometry: coax-toroidal, claim: H2 = A2 }
  - id: 6.92
    geometry: coax-toroidal
    claim: W(A0) + (1/r - series(rho0', 0)/rho0)*diff(A0, zeta) = 0
    repairs: z is read as t.
  - { id: 6.93, geometry: coax-toroidal, set: [psi = pi/2, kappa = 1/rho0], claim: W(A0) = 0 }
  - id: 6.94
    geometry: coax-toroidal
    set: [psi = pi/2, kappa = 1/rho0, T = k^2]
    constants: [n]
    let: { f(c): exp(-c*k*zeta) }
    claim: f(1/n^3)'' = P0*f(1/n^3)' + Q0*f(1/n^3)
    corrected: f(1)'' = P0*f(1)' + Q0*f(1)
    note: For one Laplace component. With n the root of mu epsilon, the scan has n^2 t where t/n belongs.

title: Chapter III
geometry: plate
let:
  L(f): diff(f, z, 2) - diff(f, t, 2)
  N(n, f): L(f) + n*a'/a*diff(f, z)
  h: H0 + eta^2*H2 + eta^4*H4
  # For the wedge at one frequency.
  W(n, f): diff(f, z, 2) + n/z*diff(f, z) + k^2*f
  u(f): diff(f, z)/z
claims:
  - { id: 3.1, definition: The components of the electric field. }
  - { id: 3.2, definition: The one component of the magnetic field. }
  - id: 3.3
    claim: series(diff(h, x, 2)/eta^2 + diff(h, z, 2) - diff(h, t, 2), 2) = 0
    repairs: The last z is read as t.
  - id: 3.4
    claim: -diff(Es, t) = diff(h, z) + O(eta^5)
  - id: 3.5
    claim: diff(Ez, t) = diff(h, x)/eta + O(eta^5)
  - { id: 3.6, definition: The tangential electric field vanishes on a wall. }
  - { id: 3.7, definition: So does its time derivative. }
  - id: 3.8
    claim: at(diff(h, x), x, a)/eta = series(eta*a'*at(diff(h, z), x, a), 3)
    repairs: The factor before the slope is read as a0/l0.
  - id: 3.9
    claim: at(diff(h, x), x, 0) = 0
  - { id: 3.10, definition: The scaled variables. }
  - id: 3.11
    claim: series(diff(h, x, 2) + eta^2*diff(h, z, 2) - eta^2*diff(h, t, 2), 4) = 0
  - id: 3.12
    claim: at(diff(h, x), x, a) = series(eta^2*a'*at(diff(h, z), x, a), 4)
    repairs: The dagger on a is read as a prime.
  - { id: 3.13, definition: It repeats 3.9. }
  - { id: 3.14, definition: The series for the field. }
  - id: 3.15
    claim: diff(H0, x, 2) = 0
    repairs: A displaced subscript is put back.
  - id: 3.16
    claim: at(diff(H0, x), x, a) = 0
  - id: 3.17
    claim: at(diff(H0, x), x, 0) = 0
  - id: 3.18
    claim: diff(H2, x, 2) = -L(H0)
  - id: 3.19
    claim: at(diff(H2, x), x, a) = a'*diff(H0, z)
  - id: 3.20
    claim: at(diff(H2, x), x, 0) = 0
  - id: 3.21
    claim: diff(H0, x) = 0
  - id: 3.22
    claim: H0 = A0
  - { id: 3.23, definition: It repeats 3.18 with A0 for H0. }
  - { id: 3.24, definition: It repeats 3.19 with A0 for H0. }
  - id: 3.25
    claim: diff(H2, x) = -x*L(A0)
    note: With B2 = 0, as the next line finds.
  - id: 3.26
    claim: a'*diff(A0, z) = -a*L(A0)
    repairs: Lost exponents are restored.
  - id: 3.27
    claim: diff(A0, z, 2) + a'/a*diff(A0, z) - diff(A0, t, 2) = 0
  - id: 3.28
    claim: diff(H0, z, 2) + a'*diff(H0, z) - diff(H0, t, 2) = 0
    note: 3.27 and 3.30 have the divisor.
  - id: 3.29 step
    let: { C: 1/M0 }
    claim: -C'/C = -1/a*(-a'/a^2)
  - id: 3.29
    let: { C: 1/M0 }
    claim: -C'/C = a'/a
  - { id: 3.30, definition: It repeats 3.27 for the current. }
  - id: 3.31
    claim: H2 = -x^2/2*L(A0) + A2
    repairs: The x in the operator is read as z.
  - id: 3.32
    claim: diff(H4, x, 2) = -x^2/2*L(a'/a*diff(A0, z)) - L(A2)
  - { id: 3.33, unreadable: The wall condition of order 4 is missing from the scan. }
  - id: 3.34
    claim: N(1, A2) = -a^2/6*N(3, a'/a*diff(A0, z))
    repairs: The scan labels it 3.36. One z is read as t, and lost exponents are restored.
  - { id: 3.35, definition: The scaled wavenumber. }
  - id: 3.36
    constants: [k]
    let: { f: 'hankel(0, k*sqrt(x^2 + z^2))' }
    claim: diff(f, x, 2) + diff(f, z, 2) = -k^2*f
    note: Checked as a solution of the wave equation.
  - id: 3.37
    constants: [k]
    assume: z > 0
    claim: k*sqrt(eta^2*x^2 + z^2) = k*z*sqrt(1 + eta^2*(x/z)^2)
    note: The two arguments of the Hankel function.
  - id: 3.38
    constants: [k]
    assume: z > 0
    claim: >-
      series(hankel(0, k*z*sqrt(1 + eta^2*(x/z)^2)), 6) = hankel(0, k*z) - eta^2/2*x^2*k/z*hankel(1, k*z)
      + eta^4/8*x^4*k^2/z^2*hankel(2, k*z) - eta^6/48*x^6*k^3/z^3*hankel(3, k*z)
    repairs: The lost exponents of x and k are restored, and a k that the scan repeats is taken once.
  - id: 3.39
    constants: [k]
    claim: W(0, hankel(1, k*z)/z) = -3*k/z^2*hankel(2, k*z)
    note: For n = 1.
  - id: 3.39 n=2
    constants: [k]
    claim: W(0, hankel(2, k*z)/z^2) = -5*k/z^3*hankel(3, k*z)
  - id: 3.40
    set: [a = z, T = -k^2]
    claim: diff(A0, z, 2) + diff(A0, z)/z + k^2*A0 = 0
    repairs: Lost exponents are restored.
  - id: 3.41
    set: [a = z, T = -k^2]
    let: { f: 'hankel(0, k*z)' }
    claim: diff(f, z, 2) = P0*diff(f, z) + Q0*f
    note: Checked as a solution of the derived equation.
  - id: 3.42
    set: [a = z, T = -k^2, 'A0 = hankel(0, k*z)']
    claim: W(1, A2) = -a^2/6*W(3, u(hankel(0, k*z)))
    repairs: A stray plus sign is dropped, and a star is read as the mark of the first kind.
  - { id: 3.43, unreadable: "The scan repeats the last operator without end, and never reaches what it acts on." }
  - id: 3.44
    set: [a = z, T = -k^2, A2 = 0, A4 = 0, A6 = 0]
    claim: >-
      h + eta^6*H6 = A0 + eta^2*x^2/2*u(A0) - eta^4*x^4/24*W(0, u(A0)) + eta^6*x^6/720*W(0, W(0, W(0, u(A0))))
      - eta^6*x^4/144*W(0, z^2*W(3, u(A0)))
    corrected: >-
      h + eta^6*H6 = A0 + eta^2*x^2/2*u(A0) - eta^4*x^4/24*W(0, u(A0)) + eta^6*x^6/720*W(0, W(0, u(A0)))
      - eta^6*x^4/144*W(0, z^2*W(3, u(A0)))
    note: The operator stands three times where A.3 has it twice. The scan repeats groups elsewhere, and may have here.
  - id: 3.45
    set: [a = z, T = -k^2, 'A0 = hankel(0, k*z)', A2 = 0, A4 = 0]
    claim: h = hankel(0, k*z) - eta^2*x^2/(2*z)*hankel(1, k*z) + eta^4*x^4/(8*z^2)*hankel(2, k*z)
    repairs: The scan has no label, and breaks off in the term of order 6. Lost exponents of x and z are restored.
    corrected: h = hankel(0, k*z) - eta^2*x^2*k/(2*z)*hankel(1, k*z) + eta^4*x^4*k^2/(8*z^2)*hankel(2, k*z)
    note: The factors of k that 3.38 has are missing.
  - id: 3.46
    set: a = z
    let: { C: 1/M0 }
    claim: -C'/C = 1/z
  - { id: 3.47, definition: The range of wavelengths in which another theory applies. }
  - id: 3.48
    definition: The walls. A constant spacing needs a + 1 and a - 1, where the scan has 1 + a and 1 - a. Below, m is this a.
  - id: 3.49
    geometry: plate-asymmetric
    set: a = 1
    claim: H0 = A0
  - id: 3.50
    geometry: plate-asymmetric
    set: a = 1
    claim: L(A0) = 0
  - id: 3.51
    geometry: plate-asymmetric
    set: a = 1
    claim: H2 = x*m'*diff(A0, z) + A2
  - { id: 3.52, unreadable: "The right side is garbled, and its time derivative is missing." }
  - { id: 3.53, definition: The incident step. }
  - { id: 3.54, definition: The name f for the source. }
  - id: 3.55
    geometry: plate-asymmetric
    set: a = 1
    claim: reflected = echo(source/(2*d_t))
    note: Half the integral of the source over the domain of dependence, in its Laplace form.
  - id: 3.56
    geometry: plate-asymmetric
    set: a = 1
    claim: source = -m'^2*d_t^2 - 2*m*m''*d_t^2 + (m*m'')'*d_t
    note: The delta function is d_t times the step.
  - id: 3.57
    geometry: plate-asymmetric
    set: a = 1
    claim: reflected = -echo(m'^2*d_t)/2 + echo(-2*m'*m''*d_t + (m*m'')')/2
    repairs: Stars are read as primes.
    corrected: reflected = echo(m'^2*d_t)/2 - echo(-2*m*m''*d_t + (m*m'')')/2
    note: It carries the sign of 3.55, and has a slope where 3.56 has the profile.
  - { id: 3.58, definition: A change of variables. }
  - { id: 3.59, definition: Standard integrals of the delta function. }
  - id: 3.60 step
    geometry: plate-asymmetric
    set: a = 1
    claim: reflected = integral((m'^2)', z)/4
  - id: 3.60
    geometry: plate-asymmetric
    set: a = 1
    claim: reflected = m'^2
    note: The line before has the quarter. This is the current; the voltage dips, as the text says.

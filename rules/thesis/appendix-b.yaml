title: Appendix B
geometry: bend-warped
let:
  r: 1/kappa
  sigma: eta*s
  theta: sigma/r
  Theta: eta*s0/r
  a: r*sin(Theta)
  Fb: -(r' - 1)/r^2 # the thesis's F/b^2
  upper(f): at(f, s, s0)
  lower(f): at(f, s, -s0)
  # The normal of an arc, which at its ends is the tangent of a wall.
  tx: -diff(Z, s)/eta
  tz: diff(X, s)/eta
  # For a unit of zeta: the length along each wall, and the turn of the upper less that of the lower.
  w1: upper(J)/eta
  w2: lower(J)/eta
  turn(u, v): v*u' - u*v'
  turns: turn(upper(tx), upper(tz)) - turn(lower(tx), lower(tz))
  # The half angles of B-18.
  sh: sin(theta/2)
  ch: cos(theta/2)
  S: sin(theta/2 + psi)
  C: cos(theta/2 + psi)
claims:
  - { id: B-1, claim: (upper(X) - lower(X))*sin(psi) + (upper(Z) - lower(Z))*cos(psi) = 0 }
  - { id: B-2, claim: sin(psi) = (upper(tx) + lower(tx))/(2*cos(Theta)), note: Its x component. }
  - { id: B-3, claim: x0 = (upper(X) + lower(X))/2 + sin(psi)*a*tan(Theta/2), note: Its x component. }
  - { id: B-4, claim: cos(psi) = (upper(X) - lower(X))/(2*a), note: Its x component. }
  - { id: B-5, definition: The defect angle. }
  - { id: B-6, definition: The defect angle as the direction of the centre line. }
  - id: B-7
    claim: series(x0', 4) = series((upper(tx)*w1 + lower(tx)*w2)/2 + sin(psi)'*a*tan(Theta/2) + sin(psi)*(a*tan(Theta/2))', 4)
    note: Its x component.
  - id: B-8
    claim: psi' = series(-cos(Theta)/(2*a)*(w1 - w2), 4)
  - id: B-9
    claim: series(sin(delta), 4) = series((w1 - w2)/2*(sin(Theta) - cos(Theta)*tan(Theta/2)), 4)
  - id: B-10
    claim: series(sin(delta), 4) = series((w1 - w2)/2*tan(Theta/2), 4)
  - id: B-11
    claim: series(a', 5) = series(sin(Theta)/2*(w1 + w2), 5)
  - { id: B-12, claim: Theta' = turns/2 }
  - id: B-13
    claim: series(cos(delta), 4) = series((w1 + w2)/2 + a/4*turns/cos(Theta/2)^2, 4)
  - id: B-14
    claim: series(tan(delta), 4) = series((w1 - w2)*tan(Theta/2)/(w1 + w2 + a/2*turns*(1 + tan(Theta/2)^2)), 4)
  - { id: B-15, definition: The map. }
  - { id: B-16, definition: The direction of the centre line. }
  - { id: B-17 x, set: eta = 1, claim: X = x0 + 2*r*sh*C }
  - { id: B-17 z, set: eta = 1, claim: Z = z0 - 2*r*sh*S, repairs: Twice x is read as z. }
  - id: B-18 x
    set: eta = 1
    claim: X' = sin(psi + delta) + 2*r'*sh*C + (theta*r' - 2*r*psi')*sh*S - theta*r'*ch*C
    repairs: The sigma on the left is read as zeta.
  - id: B-18 z
    set: eta = 1
    claim: Z' = cos(psi + delta) - 2*r'*sh*S + (theta*r' - 2*r*psi')*sh*C + theta*r'*ch*S
  - { id: B-19 x, set: eta = 1, claim: 'diff(X, s) = cos(theta + psi)' }
  - id: B-19 z
    set: eta = 1
    claim: diff(Z, s) = -sin(theta + psi)
    repairs: The lost z on the left is restored.
  - id: B-20
    set: eta = 1
    claim: >-
      g_zz = 1 + 2*r'^2*(1 - cos(theta) - theta*sin(theta) + theta^2/2)
      - 2*r'*(cos(delta) - cos(theta) - theta*sin(theta - delta)) + 2*(r*psi')^2*(1 - cos(theta))
      - 2*r'*theta*r*psi'*(1 - cos(theta)) - 2*r*psi'*(sin(delta) + sin(theta - delta))
    corrected: >-
      g_zz = 1 + 2*r'^2*(1 - cos(theta) - theta*sin(theta) + theta^2/2)
      - 2*r'*(cos(delta) - cos(theta - delta) - theta*sin(theta - delta)) + 2*(r*psi')^2*(1 - cos(theta))
      - 2*r'*theta*r*psi'*(1 - cos(theta)) - 2*r*psi'*(sin(delta) + sin(theta - delta))
    note: One cosine lacks the defect angle.
  - id: B-21
    set: eta = 1
    claim: g_zs = -sin(theta - delta) - r'*(theta - sin(theta)) + r*psi'*(1 - cos(theta))
    repairs: The second subscript is read as sigma.
  - { id: B-22, set: eta = 1, claim: g_ss = 1 }
  - { id: B-23, set: eta = 1, claim: J = cos(theta - delta) + r'*(1 - cos(theta)) - r*psi'*sin(theta) }
  - { id: B-24, definition: It repeats 5.4. }
  - id: B-25
    claim: series(eta/J, 2) = series(1 - (r' - 1)*(1 - cos(theta)) + r*psi'*sin(theta), 2)
    repairs: One theta is read as sigma.
    corrected: series(eta/J, 2) = series(1 - (r' - 1)*(1 - cos(theta)) + r*psi'*sin(theta) + (r*psi'*sin(theta))^2, 2)
    note: What it leaves out is of order 2, not 3. B-29 has the term.
  - { id: B-26, definition: The condition under which a geometric series converges. }
  - { id: B-27, definition: A sufficient form of B-26. }
  - id: B-28
    claim: series(J/eta, 3) = 1 - sigma*psi' - sigma^2*Fb/2 - sigma^3*psi'/(6*r^2) + sigma*series(delta, 2)/r
  - id: B-29
    claim: series(eta/J, 2) = 1 + sigma*psi' + sigma^2*Fb/2 + sigma^2*psi'^2
  - id: B-30
    claim: series(eta*g_zz/J, 2) = 1 - sigma*psi' + sigma^2/r^2 - sigma^2*Fb/2
  - id: B-31
    let: { defect: 'series(delta, 2)' }
    claim: >-
      series(g_zs/J, 3) = -sigma/r + defect - sigma^2*psi'/(2*r) - sigma^3*Fb/(3*r) + sigma^3*psi'^2/(2*r)
      - sigma*psi'*defect
    corrected: >-
      series(g_zs/J, 3) = -sigma/r + defect - sigma^2*psi'/(2*r) - sigma^3*Fb/(3*r) - sigma^3*psi'^2/(2*r)
      + sigma*psi'*defect
    note: The last two terms have the wrong sign.

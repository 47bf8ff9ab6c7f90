title: Appendix C
geometry: geometries/natural.yaml
set: eta = 1
claims:
  - { id: C-1, definition: The coordinate u. }
  - { id: C-2, definition: The map. }
  - id: C-3
    claim: g_zz = 1 + r^2*Theta'^2 + 2*(r' - 1)*(r'*(1 - cos(Theta*u)) + u*r*Theta'*sin(Theta*u))
  - { id: C-4, claim: g_uu = r^2*Theta^2 }
  - id: C-5
    claim: g_zu = u*r^2*Theta*Theta' + r*(r' - 1)*Theta*sin(Theta*u)
    repairs: An O is read as Theta.
  - id: C-6
    geometry: plate-warped
    set: eta = 1
    let:
      Theta: kappa*s0
      u: s/s0
      g_zu: s0*(g_zs + u*s0'*g_ss)
      b: at(X, s, s0)
      z0: at(Z, s, s0)
      D(f): f'/z0'
    claim: g_zu = Theta*z0'*b^2*D(D(b))/D(b)^2*(u - sin(Theta*u)/sin(Theta))
    note: D is the derivative by z0, along the wall.

name: natural
title: Unger's natural coordinates
thesis: C-2
along: z
across: u # the angle along an arc, over that of the wall
functions: [r, Theta]
map:
  x: r*sin(eta*Theta*u)
  z: z - r + r*cos(eta*Theta*u)
walls: [-1, 1]

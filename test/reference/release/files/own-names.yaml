# Each name here became a built-in one after the release.
name: own-names
along: deg
across: x
functions: [asin]
constants: [log10, weight]
map: { x: eta*x, z: deg }
permittivity: log10 + weight
walls: [0, asin]

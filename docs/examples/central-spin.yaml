# The Gaudin magnet: a central spin with Heisenberg couplings to a polarised bath, in a field.
# The couplings fall off as an electron's density does in a two-dimensional quantum dot.
parameters: {d: 200, B: 0.5}
time: {end: 60, samples: 7}
spins:
  - name: electron
    state: {theta: pi/3, phi: 0}
    field: [0, 0, B]
  - name: nucleus
    parent: electron
    count: d
    state: up
    coupling: 2/d*exp(-2*index/d)

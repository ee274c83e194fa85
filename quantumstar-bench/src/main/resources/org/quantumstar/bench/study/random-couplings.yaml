# Aligned leaves with random exchange couplings: a Gaudin magnet.
parameters: {d: 32}
time: {end: 2*d, samples: 41}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.35}
  - name: leaf
    parent: hub
    count: d
    random:
      j: {uniform: [0, 2]}
    state: up
    coupling: j/d

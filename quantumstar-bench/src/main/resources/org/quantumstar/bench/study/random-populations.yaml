# As two-populations.yaml, but each leaf joins the larger population with probability 0.7.
parameters: {d: 32}
time: {end: 2*d, samples: 41}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.35}
  - name: leaf
    parent: hub
    count: d
    random:
      u: {uniform: [0, 1]}
    let:
      few: step(u - 0.7)
    state: {theta: (0.22 + 0.18*few)*pi, phi: (0.10 + 0.70*few)*pi}
    coupling: 1/d

# A polarised bath whose couplings all differ, with the hub's field near resonance.
parameters: {d: 100000}
time: {end: 100, samples: 101}
spins:
  - {name: hub, state: {theta: 2, phi: 0.37}, field: [0, 0, -0.4]}
  - {name: leaf, parent: hub, count: d, state: up, coupling: exp(-index/d*3)*3/d}

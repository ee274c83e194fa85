# A driven star with random fields and couplings, so that every seed is another problem.
parameters: {d: 8}
time: {end: 1, samples: 5}
spins:
  - name: hub
    state: {theta: 1, phi: 0.3}
    field: [0.4*cos(1.3*t), 0, 0.5]
  - name: leaf
    parent: hub
    count: d
    random:
      detuning: {uniform: [-0.4, 0.4]}
      J: {uniform: [0.5/d, 1.5/d]}
    state: {theta: 0.4, phi: index}
    field: [0.2*sin(t), 0, detuning]
    coupling: [J/2, J/2, J]

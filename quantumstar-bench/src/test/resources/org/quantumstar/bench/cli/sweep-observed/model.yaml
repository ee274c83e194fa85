parameters: {coherence: 1}
time: {at: [0, 0.5, 2]}
spins:
  - {name: hub, state: +x, field: [0, 0, coherence]}
  - name: leaf
    parent: hub
    count: 3
    random: {j: {uniform: [0.2, 1]}}
    state: mixed
    coupling: [0, 0, j]

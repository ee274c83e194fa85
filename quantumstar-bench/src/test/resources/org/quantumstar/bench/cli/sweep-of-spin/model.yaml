parameters: {spin: 1}
time: {at: [0, 2]}
spins:
  - {name: hub, state: +x, field: [0, 0, spin]}
  - name: leaf
    parent: hub
    count: 3
    random: {j: {uniform: [0.2, 1]}}
    state: up
    coupling: j

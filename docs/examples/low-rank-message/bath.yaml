# A driven qubit under 40 leaves that all differ. How many modes of their kernel does it feel?
parameters: {d: 40}
time: {at: [0.5, 2]}
spins:
  - name: qubit
    state: {theta: 0.9, phi: 0}
    field: [0.2*sin(3*t), 0, 0.3]
  - name: leaf
    parent: qubit
    count: d
    state: {theta: 1.2, phi: index}
    field: [0.1, 0, 0.5*index/d]
    coupling: 1/d
    message: low-rank

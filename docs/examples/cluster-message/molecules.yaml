# A qubit weakly coupled to many molecules, each of which is solved exactly, as one cluster.
parameters: {molecules: 60, protons: 2}
time: {at: [2]}
spins:
  - name: qubit
    state: {theta: 0.9, phi: 0}
    field: [0.2*sin(3*t), 0, 0.3]
  - name: radical
    parent: qubit
    count: molecules
    state: {theta: 1.2, phi: 2}
    field: [0.1, 0, -0.2]
    coupling: 1/molecules
    message: cluster
  - name: proton
    parent: radical
    count: protons
    state: up
    coupling: [1, 1, 1.5]

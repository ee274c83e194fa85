# A qubit weakly coupled to 60 molecules of three strongly coupled spins, and to 2,000 distant spins.
# Try: quantumstar run docs/examples/hybrid-clusters.yaml --method g2,hybrid --target 1e-3 --explain
parameters: {molecules: 60}
time: {end: 2, samples: 3}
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
  - name: proton
    parent: radical
    count: 2
    state: up
    coupling: [1, 1, 1.5]
  - name: distant
    parent: qubit
    count: 2000
    state: {theta: 0.5, phi: index}
    field: [0, 0, 0.1 + 0.0001*index]
    coupling: 0.0005

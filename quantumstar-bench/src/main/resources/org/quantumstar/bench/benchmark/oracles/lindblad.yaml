# A driven hub among d different driven leaves. Every spin relaxes and dephases.
# baseline/qutip_lindblad.py has the same model.
parameters: {d: 9, T: 8}
time: {at: [T]}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.37}
    field: [0.8*sin(1.3*t), 0.5*cos(0.7*t), 0.6]
    jumps: [{operator: minus, rate: 0.03}, {operator: z, rate: 0.05}]
  - name: leaf
    parent: hub
    count: d
    state: {theta: 0.5 + 0.25*index, phi: index}
    field: [0.1 + 0.3*sin(0.9*t), 0, 0.3 + 0.1*index]
    jumps:
      - {operator: minus, rate: 0.1}
      - {operator: plus, rate: 0.02 + 0.005*index}
      - {operator: z, rate: 0.04}
    coupling: [0.25 - 0.01*index, 0.2, 0.15 + 0.02*index]

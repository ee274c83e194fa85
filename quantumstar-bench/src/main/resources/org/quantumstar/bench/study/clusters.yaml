# d different clusters of three strongly coupled spins, each weakly coupled to the root.
parameters: {d: 5}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - name: centre
    parent: root
    count: d
    random:
      tilt: {normal: [1.3, 0.2]}
    state: {theta: tilt, phi: 2}
    field: [0.1, 0.2, -0.15]
    coupling: [1/d, 0.8/d, 1.2/d]
  - name: partner
    parent: centre
    count: 2
    state: {theta: 0.9, phi: 1.5}
    field: [-0.12, 0.05, 0.2]
    coupling: [1.2, 0.9, 1.5]

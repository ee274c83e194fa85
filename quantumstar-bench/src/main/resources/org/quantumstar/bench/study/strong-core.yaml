# A root strongly coupled to two spins, each of which has a weak bath of n different leaves.
parameters: {n: 6}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - name: partner
    parent: root
    count: 2
    state: {theta: 1.3, phi: 2}
    field: [0.1, 0.2, -0.15]
    coupling: [1.2, 0.9, 1.5]
  - name: leaf
    parent: partner
    count: n
    random:
      tilt: {normal: [0.6, 0.2]}
    state: {theta: tilt, phi: -1}
    field: [-0.12, 0.05, 0.2]
    coupling: [1/n, 0.8/n, 1.2/n]

# A root, d branches, and n leaves on each, with couplings of 1/d and 1/n. No two spins are alike.
parameters: {d: 4, n: 3}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - name: branch
    parent: root
    count: d
    random:
      tilt: {normal: [1.3, 0.2]}
    state: {theta: tilt, phi: 2}
    field: [0.1, 0.2, -0.15]
    coupling: [(1 + 0.2*sin(2*t))/d, 0.8/d, 1.2/d]
  - name: leaf
    parent: branch
    count: n
    random:
      tilt: {normal: [0.6, 0.2]}
    state: {theta: tilt, phi: -1}
    field: [-0.12, 0.05, 0.2]
    coupling: [1/n, 0.8/n, 1.2/n]

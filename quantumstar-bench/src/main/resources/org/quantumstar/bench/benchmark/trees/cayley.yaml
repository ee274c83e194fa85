# A root, d branches, d leaves on each: 1 + d + d^2 spins.
parameters: {d: 7}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - name: branch
    parent: root
    count: d
    # message
    state: {theta: 1.3, phi: 2}
    field: [0.1, 0.2, -0.15]
    coupling:
      - [(1 + 0.2*sin(2*t))/d, 0.2/d, 0]
      - [-0.1/d, 0.8/d, 0.15/d]
      - [0.1/d, 0, 1.2/d]
  - name: leaf
    parent: branch
    count: d
    # message
    state: {theta: 0.6, phi: -1}
    field: [-0.12, 0.05, 0.2]
    coupling: [[1/d, -0.1/d, 0.1/d], [0.2/d, 0.8/d, 0], [0, 0.15/d, 1.2/d]]

# A binary tree of three to five generations below the root. Its degree is bounded, so only the
# strength of the coupling can make an expansion converge. No two spins are alike.
parameters: {depth: 3, j: 0.3}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - &child
    name: first
    parent: root
    count: 2
    random:
      height: {uniform: [-0.8, 0.8]}
      azimuth: {uniform: [0, 2*pi]}
    state: {theta: acos(height), phi: azimuth}
    field: [0.1, 0.2, -0.15]
    coupling: [j, 0.8*j, 1.2*j]
  - {<<: *child, name: second, parent: first}
  - {<<: *child, name: third, parent: second}
  - {<<: *child, name: fourth, parent: third, count: 2*step(depth - 4)}
  - {<<: *child, name: fifth, parent: fourth, count: 2*step(depth - 5)}

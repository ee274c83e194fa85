# complete-graph.yaml as the total spins of its two populations, which is exact and cheap.
# Among n spins 1/2, the sum of S_i K S_j over the pairs is S K S/2 - n tr(K)/8, with S(S + 1) = n(n + 2)/4.
parameters: {d: 15, n: (d + 1)/2, shift: 0.8/d/(2*(n + 2))}
time: {at: [1.5]}
spins:
  - name: a
    spin: n/2
    state: {theta: 0.6, phi: 0.2}
    field: [0.3, 0, 0.2]
    quadratic: &Q [[0.5/d - shift, 0.15/d, 0], [0.15/d, 0.25/d - shift, 0], [0, 0, -0.35/d - shift]]
  - name: b
    parent: a
    spin: n/2
    state: {theta: 1.3, phi: -0.4}
    field: [0, 0.2, -0.3]
    quadratic: *Q
    coupling: [[1/d, 0.3/d, 0], [0.3/d, 0.5/d, 0], [0, 0, -0.7/d]]

# Two populations of spins, each spin coupled to all d others by K/d.
parameters: {d: 15}
time: {at: [1.5]}
spins:
  - {name: a, count: (d + 1)/2, state: {theta: 0.6, phi: 0.2}, field: [0.3, 0, 0.2]}
  - {name: b, count: (d + 1)/2, state: {theta: 1.3, phi: -0.4}, field: [0, 0.2, -0.3]}
bonds:
  - between: a
    coupling: &K [[1/d, 0.3/d, 0], [0.3/d, 0.5/d, 0], [0, 0, -0.7/d]]
  - {between: b, coupling: *K}
  - {between: [a, b], coupling: *K}

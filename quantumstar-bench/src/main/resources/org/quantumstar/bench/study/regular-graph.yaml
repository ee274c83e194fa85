# Different spins on a random graph of degree d, with couplings K/d.
parameters: {d: 4, n: 16}
time: {at: [1.5]}
spins:
  - name: spin
    count: n
    random: {tilt: {uniform: [0.6, 1.3]}, turn: {uniform: [-0.4, 0.4]}, b: {uniform: [-0.3, 0.3]}}
    state: {theta: tilt, phi: turn}
    field: [0.2, 0.1, b]
bonds:
  - between: spin
    regular: d
    coupling: [[1/d, 0.3/d, 0], [0.3/d, 0.5/d, 0], [0, 0, -0.7/d]]

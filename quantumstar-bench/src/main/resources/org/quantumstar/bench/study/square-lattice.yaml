# The spins of regular-graph.yaml on a periodic square lattice.
parameters: {side: 12}
time: {at: [0.75, 1.5, 3]}
spins:
  - name: spin
    count: side^2
    random: {tilt: {uniform: [0.6, 1.3]}, turn: {uniform: [-0.4, 0.4]}, b: {uniform: [-0.3, 0.3]}}
    state: {theta: tilt, phi: turn}
    field: [0.2, 0.1, b]
bonds:
  - between: spin
    grid: {size: [side, side], periodic: true}
    coupling: [[1/4, 0.3/4, 0], [0.3/4, 0.5/4, 0], [0, 0, -0.7/4]]

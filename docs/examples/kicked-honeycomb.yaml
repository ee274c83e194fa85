# A kicked Ising model on a honeycomb, which is a square lattice without every second vertical bond.
parameters: {side: 10, theta: 0.6}
time: {at: [1, 2, 3, 4, 5, 6]}
spins:
  - name: qubit
    count: side^2
    state: up
    kicks: [{at: 0, every: 1, count: 6, axis: x, angle: theta}]
bonds:
  - between: qubit
    grid: {size: [side, side], periodic: true}
    where: axis + mod(floor(index_1/side) + index_1, 2)
    coupling: [0, 0, -pi]

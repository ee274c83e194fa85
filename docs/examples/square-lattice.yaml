# An anisotropic ferromagnet on a periodic square lattice. The spins start tilted about its centre.
parameters: {side: 16, J: 0.25}
time: {end: 6, samples: 7}
spins:
  - name: site
    count: side^2
    let: {row: floor(index/side) - side/2, column: mod(index, side) - side/2}
    state: {theta: 1.2*exp(-(row^2 + column^2)/12), phi: 0}
    field: [0, 0, -0.5]
bonds:
  - between: site
    grid: {size: [side, side], periodic: true}
    coupling: [-J, -J, -0.6*J]

# A spin echo in a bath of leaves that all differ in state, polarization and coupling.
parameters: {d: 1000000}
time: {end: 2, samples: 11}
spins:
  - name: hub
    state: +x
    field: [0, 0, 0.3]
    kicks: [{at: 1, axis: [1, 0, 0], angle: pi}]
  - name: leaf
    parent: hub
    count: d
    random:
      height: {uniform: [-0.8, 0.8]}
      azimuth: {uniform: [0, 2*pi]}
      p: {uniform: [0, 1]}
      kx: {normal: [0, 1]}
      kz: {normal: [0, 1]}
    state: {theta: acos(height), phi: azimuth, polarization: p}
    field: [0.05, 0, 0.4]
    coupling: [[0, 0, 0], [0, 0, 0], [kx/sqrt(d), 0, kz/sqrt(d)]]

# A static star in which every leaf has a direction, a field and an exchange coupling of its own.
parameters: {d: 7}
time: {end: 24, samples: 121}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.37}
    field: [0.15, -0.1, 0.3]
  - name: leaf
    parent: hub
    count: d
    random:
      height: {uniform: [0, 1]}
      azimuth: {uniform: [0, 2*pi]}
      bx: {normal: [0, 0.08]}
      by: {normal: [0, 0.08]}
      bz: {normal: [0, 0.08]}
      j: {uniform: [0.5, 1.5]}
    state: {theta: acos(height), phi: azimuth}
    field: [bx, by, bz]
    coupling: j/d

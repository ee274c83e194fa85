# A homogeneous star whose leaves all start in different directions.
parameters: {d: 300}
time: {end: 40, samples: 21}
spins:
  - {name: hub, state: {theta: 0.92, phi: 0.37}}
  - name: leaf
    parent: hub
    count: d
    random: {height: {uniform: [-0.2, 1]}, azimuth: {uniform: [0, 2*pi]}}
    state: {theta: acos(height), phi: azimuth}
    coupling: 1/d

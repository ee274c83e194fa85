# A homogeneous star whose leaves point anywhere within the angle `opening` of the z axis.
parameters: {d: 32, opening: pi/3}
time: {end: 2*d, samples: 41}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.35}
  - name: leaf
    parent: hub
    count: d
    random:
      height: {uniform: [cos(opening), 1]}
      azimuth: {uniform: [0, 2*pi]}
    state: {theta: acos(height), phi: azimuth}
    coupling: 1/d

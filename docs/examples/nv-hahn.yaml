# The Hahn echo of an NV centre in natural diamond. Each seed is another crystal.
units: {frequency: MHz, time: ms, length: angstrom, field: G}
parameters: {B: 3000, radius: 40, cutoff: 8}
magnetic_field: [0, 0, B]
time: {end: 2, samples: 41}
spins:
  - name: nv
    isotope: e
    spin: 1
    position: [0, 0, 0]
    quadratic: [0, 0, 2870]   # the zero-field splitting
    levels: [0, -1]           # the qubit
    secular: true
    state: +x
    sequence: hahn
  - name: carbon
    parent: nv
    crystal: {preset: diamond, radius: radius, z: [1, 1, 1], without: [[0, 0, 0], [0.25, 0.25, 0.25]]}
    state: mixed
    coupling: dipolar
bonds:
  - {between: carbon, within: cutoff, coupling: dipolar}

# The Ramsey signal of an NV centre, with its own nitrogen-14 and the carbon-13 within 3 nm.
units: {frequency: MHz, time: us, length: angstrom, field: G}
parameters: {B: 400}
magnetic_field: [0, 0, B]
time: {end: 4, samples: 401}
spins:
  - name: nv
    isotope: e
    spin: 1
    position: [0, 0, 0]
    quadratic: [0, 0, 2870]
    levels: [0, -1]
    secular: true
    state: +x
  - name: nitrogen
    parent: nv
    isotope: 14N
    quadratic: [0, 0, -4.95]
    coupling: [-2.7, -2.7, -2.16]
    state: mixed
  - name: carbon
    parent: nv
    crystal: {preset: diamond, radius: 30, z: [1, 1, 1], without: [[0, 0, 0], [0.25, 0.25, 0.25]]}
    state: mixed
    coupling: dipolar

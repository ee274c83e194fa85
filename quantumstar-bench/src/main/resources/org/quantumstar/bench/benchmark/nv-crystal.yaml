# The NV centre of reference/nv-diamond.yaml in a drawn crystal, with `size` times its volume.
units: {frequency: kHz, time: ms, length: angstrom, field: G}
parameters: {B: 500, cutoff: 8, size: 1}
magnetic_field: [0, 0, B]
time: {end: 2, samples: 201}
spins:
  - name: nv
    spin: 1
    gamma: -2802.495
    position: [0, 0, 0]
    quadratic: [0, 0, 2.87e6]
    levels: [0, -1]
    secular: true
    state: +x
    sequence: hahn
  - name: carbon
    parent: nv
    crystal: {preset: diamond, radius: 40*size^(1/3), z: [1, 1, 1], without: [[0, 0, 0], [0.25, 0.25, 0.25]]}
    state: mixed
    coupling: dipolar
bonds:
  - {between: carbon, within: cutoff, coupling: dipolar}

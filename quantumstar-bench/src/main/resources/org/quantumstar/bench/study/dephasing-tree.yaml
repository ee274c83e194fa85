# A driven, anisotropic magnet on a binary tree of seven spins, in which every spin dephases.
parameters: {rate: 0, arms: 2}
time: {end: 10, samples: 41}
spins:
  - name: root
    state: {theta: 1, phi: 0}
    field: &b [0.5, 0, 0.3]
    jumps: &dephasing [{operator: z, rate: 2*rate}]   # the coherence decays at this rate
  - {name: arm, parent: root, count: arms, state: {theta: 0.6, phi: 0.5}, field: *b, jumps: *dephasing, coupling: &K [0.5, 0.3, -0.4]}
  - {name: leaf, parent: arm, count: 2, state: {theta: 1.3, phi: -0.4}, field: *b, jumps: *dephasing, coupling: *K}

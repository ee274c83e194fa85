# The leaves of baseline/influence.py: static, with random states, fields and anisotropies.
parameters: {d: 64}
time: {at: [2]}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.37}
  - name: leaf
    parent: hub
    count: d
    random:
      height: {uniform: [-1, 1]}
      azimuth: {uniform: [0, 2*pi]}
      bx: {normal: [0, 0.18]}
      by: {normal: [0, 0.18]}
      bz: {normal: [0, 0.18]}
      kxx: {normal: [1, 0.075]}
      kxy: {normal: [0, 0.075]}
      kxz: {normal: [0, 0.075]}
      kyx: {normal: [0, 0.075]}
      kyy: {normal: [1, 0.075]}
      kyz: {normal: [0, 0.075]}
      kzx: {normal: [0, 0.075]}
      kzy: {normal: [0, 0.075]}
      kzz: {normal: [1, 0.075]}
    state: {theta: acos(height), phi: azimuth}
    field: [bx, by, bz]
    coupling:
      - [kxx/d, kxy/d, kxz/d]
      - [kyx/d, kyy/d, kyz/d]
      - [kzx/d, kzy/d, kzz/d]

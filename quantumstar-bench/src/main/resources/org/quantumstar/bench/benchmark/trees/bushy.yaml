# A root, `branches` spins under it, `width` under each of those, and `width` leaves under each of
# those. Every spin is driven, and no two are alike.
parameters: {branches: 100, width: 100}
time: {at: [2]}
spins:
  - name: root
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31]
  - name: branch
    parent: root
    count: branches
    random: &draws
      height: {uniform: [-0.8, 0.8]}
      azimuth: {uniform: [0, 2*pi]}
      bx: {normal: [0.05, 0.18]}
      by: {normal: [-0.03, 0.18]}
      bz: {normal: [0.02, 0.18]}
      f: {uniform: [0.5, 1.7]}
      p: {uniform: [0, 2*pi]}
      j: {normal: [1, 0.15]}
      k: {normal: [0, 0.075]}
    state: &state {theta: acos(height), phi: azimuth}
    field: &field
      - bx + 0.09*sin(pi*f*t + p)
      - by + 0.09*cos(pi*f*t + p)
      - bz + 0.09*sin(pi*f*t/2)
    coupling: &coupling
      - [(j + 0.1*sin(pi*f*t + p))/width, k/width, 0]
      - [0, j/width, -k/width]
      - [k/width, 0, (j + k)/width]
  - {name: twig, parent: branch, count: width, random: *draws, state: *state, field: *field, coupling: *coupling}
  - {name: leaf, parent: twig, count: width, random: *draws, state: *state, field: *field, coupling: *coupling}

# Two groups of identical driven leaves. Permutations are its only symmetry, and they let the
# oracle `collective` solve it for hundreds of leaves. g scales every coupling.
parameters: {d: 16, g: 1, k: g/d}
time: {at: [2]}
spins:
  - name: hub
    state: {theta: 0.92, phi: 0.37}
    field: [0.23 + 0.11*sin(pi*t + 0.3), -0.17, 0.31*cos(t)]
  - name: first
    parent: hub
    count: 3*d/4
    state: {theta: 1.1, phi: 2.0}
    field: [0.2*sin(3*t), 0.1, -0.15]
    coupling:
      - [k*(1 + 0.2*sin(2*t)), 0.2*k, 0]
      - [-0.1*k, 0.8*k, 0.15*k]
      - [0.1*k, 0, 1.2*k]
  - name: second
    parent: hub
    count: d/4
    state: [1, -2, -1]
    field: [-0.12, 0.25*cos(2*t), 0.2]
    coupling: [0.7*k, 1.1*k, k*(1 - 0.3*t)]

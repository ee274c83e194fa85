# One leaf starts at right angles to its own field, so its weak amplitude vanishes at t0.
parameters: {d: 32, t0: pi}
time: {at: [t0]}
spins:
  - {name: hub, state: {theta: 0.9, phi: 0.3}, field: [0.1, 0, 0.2]}
  - {name: bath, parent: hub, count: d - 1, state: {theta: 0.5, phi: 0}, coupling: 1/d}
  - {name: flipped, parent: hub, state: {theta: pi/2, phi: 1}, field: [0, 0, 1], coupling: 1/d}

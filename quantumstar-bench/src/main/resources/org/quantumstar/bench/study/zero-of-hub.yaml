# The hub starts at right angles to its mean field, so its weak amplitude vanishes at t0.
parameters: {d: 32, t0: pi/cos(0.25)}
time: {at: [t0]}
spins:
  - {name: hub, state: +y, field: [0, 0, 0.5]}
  - {name: leaf, parent: hub, count: d, state: {theta: 0.5, phi: 0}, coupling: 1/d}

# A hub at right angles to its mean field: its weak amplitude vanishes at t0, 3*t0, and so on.
parameters: {d: 32, t0: pi/cos(0.25)}
time: {at: [t0 - 0.5, t0 - 0.05, t0, t0 + 0.05, t0 + 0.5]}
spins:
  - {name: hub, state: +y, field: [0, 0, 0.5]}
  - {name: leaf, parent: hub, count: d, state: {theta: 0.5, phi: 0}, coupling: 1/d}

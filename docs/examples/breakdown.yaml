# Where the expansion ends: a small bath of two tilted populations, followed for a long time.
# Try: quantumstar diagnose docs/examples/breakdown.yaml --plot breakdown.png
parameters: {d: 16}
time: {end: 3*d, samples: 49}
spins:
  - name: hub
    state: {theta: 0.6, phi: 0}
  - {name: north, parent: hub, count: d/2, state: {theta: 0.2, phi: 0}, coupling: 1.3/d}
  - {name: tilted, parent: hub, count: d/2, state: {theta: 0.9, phi: 2}, coupling: 0.7/d}

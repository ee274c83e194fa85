# An electron in a quantum dot, among warm nuclei with unequal Heisenberg couplings A.
# The couplings are scaled so that the sum of A^2/4 is 1: time is in units of T2*.
parameters: {nuclei: 100000, p: 0, B: 0}
time: {end: 5, samples: 11}
spins:
  - name: electron
    state: up
    field: [0, 0, B]
  - name: nucleus
    parent: electron
    count: nuclei
    state: {direction: up, polarization: p}
    coupling: sqrt(24/nuclei/(1 - exp(-6)))*exp(-3*(index + 0.5)/nuclei)

# A chain of three spins with a drive, a short pulse, a kick and a mixed state.
time: {at: [0.5, 1.5]}
spins:
  - name: qubit
    state: {theta: 0.9, phi: 0.3}
    field: ["0.4*sin(3*t) + 500*pulse(t, 0.2, 0.201)", 0, 9]
  - name: electron
    parent: qubit
    state: {direction: +x, polarization: 0.8}
    kicks: {at: 0.5, axis: y, angle: 0.7}
    coupling: [[0.5, 0.2, 0], [0, 0.3*cos(t), 0], [0.1, 0, 0.8]]
  - name: proton
    parent: electron
    state: up
    coupling: 0.6

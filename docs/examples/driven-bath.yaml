# A Rabi-driven qubit in a bath of tilted spins, each with its own detuning and modulated coupling.
# The errors fall as the bath grows. Try --set d=1e6, or another --seed.
parameters: {d: 1000, rabi: 0.4, omega: 1}
time: {end: 8, samples: 5}
spins:
  - name: qubit
    state: up
    field: [rabi*cos(omega*t), rabi*sin(omega*t), 0.2]
  - name: bath
    parent: qubit
    count: d
    random:
      tilt: {uniform: [0, 0.8]}
      azimuth: {uniform: [0, 2*pi]}
      detuning: {normal: [0.1, 0.05]}
      lag: {uniform: [0, 2*pi]}
    let:
      j: (1 + 0.3*sin(2*t + lag))/d
    state: {theta: tilt, phi: azimuth}
    field: [0.05*sin(t), 0, detuning]
    coupling: [j, j, 0.5*j]

# A pumped electron polarises nuclei. The model is in the frame of a drive at the Hartmann-Hahn
# condition, where electron and nucleus exchange their spins. Light resets the electron in 0.2 us.
units: {frequency: MHz, time: us}
parameters: {nuclei: 5, A: 0.05, reset: 0.2}
time: {end: 200, samples: 21}
spins:
  - name: electron
    state: up
    jumps: [{operator: plus, rate: 1/reset}]
  - name: nucleus
    parent: electron
    count: nuclei
    let: {a: A*(1 - 0.5*index/nuclei)}
    state: mixed
    field: [0, 0, 0.1*index/nuclei]
    coupling: [a, a, 0]
    relaxation: {t1: 2000, t2: 20}

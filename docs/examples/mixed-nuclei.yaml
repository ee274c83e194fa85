# An electron among 14 different unpolarised nuclei, too many to sum over their states quickly.
units: {frequency: MHz, time: ns}
parameters: {n: 14}
time: {end: 100, samples: 11}
spins:
  - name: electron
    state: +x
    field: [0, 0, 1.4]
  - name: nucleus
    parent: electron
    count: n
    state: mixed
    random: {a: {normal: [0, 8]}, b: {normal: [0, 2]}}
    coupling: [a - b, a - b, a + 2*b]

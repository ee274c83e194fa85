# A qubit coupled to 40 defect spins, each of which has 50 polarised nuclei of its own.
parameters: {defects: 40, nuclei: 50}
time: {end: 2, samples: 5}
spins:
  - name: qubit
    state: {theta: 0.9, phi: 0}
    field: [0.2*sin(3*t), 0, 0.3]
  - name: defect
    parent: qubit
    count: defects
    random:
      detuning: {normal: [0, 0.2]}
    state: {theta: 0.6, phi: index}
    field: [0.1, 0, detuning]
    coupling: 1/defects
  - name: nucleus
    parent: defect
    count: nuclei
    state: up
    coupling: 0.5/nuclei*exp(-index/nuclei)

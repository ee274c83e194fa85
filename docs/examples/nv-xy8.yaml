# An NV centre as a spectrometer of the carbon-13 around it. A nucleus of frequency f makes a dip
# where the pulses are an odd multiple of 1/(2f) apart. The time is that of all 8*blocks pulses.
units: {frequency: MHz, time: us, length: angstrom, field: G}
parameters: {B: 400, blocks: 4}
magnetic_field: [0, 0, B]
time: {end: 8*blocks*7, samples: 1401}
spins:
  - name: nv
    isotope: e
    spin: 1
    position: [0, 0, 0]
    quadratic: [0, 0, 2870]
    levels: [0, -1]
    secular: true
    state: +x
    sequence: {xy8: blocks}
  - name: carbon
    parent: nv
    crystal: {preset: diamond, radius: 30, z: [1, 1, 1], without: [[0, 0, 0], [0.25, 0.25, 0.25]]}
    state: mixed
    coupling: dipolar

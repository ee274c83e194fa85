# An electron and its mixed protons in the Earth's field. The hyperfine tensors are made up: they
# have the sizes of an organic radical's, from 30 MHz down, and axes that differ.
units: {frequency: MHz, time: ns}
parameters: {protons: 12}
time: {end: 20, samples: 11}
spins:
  - {name: electron, state: +x, field: [0, 0, 1.4]}
  - name: proton
    parent: electron
    count: protons
    let:
      a: 30*cos(2.4*index)/(1 + 0.4*index)
      b: 0.2*a*sin(1 + index)
    state: mixed
    coupling:
      - [a + b, b/2, 0]
      - [b/2, a - b/3, b/4]
      - [0, b/4, a - 2*b/3]

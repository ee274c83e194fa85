# An NV centre's m = 0 / m = -1 qubit under a CPMG train, among unpolarised carbon-13 nuclei, in the
# qubit's rotating frame. The echoes decay where the pulses are half a nuclear period apart.
units: {frequency: kHz, time: us}
parameters:
  tesla: 0.02
  larmor: 10708*tesla   # carbon-13, kHz
  spacing: 2.3          # between pulses; 500/larmor is the resonance
  pulses: 8
time: {end: pulses*spacing, samples: pulses/2 + 1}
spins:
  - name: electron
    state: +x
    kicks:
      - {at: spacing/2, every: spacing, count: pulses, axis: x, angle: pi}
  - name: carbon
    parent: electron
    count: 20000          # lattice sites between 1 and 3 nm, taken as evenly spread
    random:
      occupied: {uniform: [0, 1]}
      volume: {uniform: [1, 27]}   # r^3, nm^3
      c: {uniform: [-1, 1]}        # cosine of the angle to the NV axis
    where: step(0.011 - occupied)  # natural abundance
    let:
      azz: 19.9/volume*(1 - 3*c^2)
      azx: -19.9/volume*3*c*sqrt(1 - c^2)
    state: mixed
    # The electron's m is S_z - 1/2, which leaves half of the hyperfine field on the nucleus.
    field: [-azx/2, 0, -azz/2 - larmor]
    coupling: [[0, 0, 0], [0, 0, 0], [azx, 0, azz]]

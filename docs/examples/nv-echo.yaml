# A spin echo on an NV centre's m = 0 / m = -1 qubit among polarised carbon-13 nuclei, in the
# qubit's rotating frame. Two pi pulses refocus the bath's mean field and undo each other.
units: {frequency: kHz, time: us}
parameters:
  tesla: 0.002
  larmor: 10708*tesla   # carbon-13, kHz
  tau: 5
time: {at: [2, 4, 16, 18, 4*tau]}
spins:
  - name: electron
    state: {theta: 1.0, phi: 0}
    kicks:
      - {at: tau, every: 2*tau, count: 2, axis: [1, 0, 0], angle: pi}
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
    state: up
    # The electron's m is S_z - 1/2, which leaves half of the hyperfine field on the nucleus.
    field: [-azx/2, 0, -azz/2 - larmor]
    coupling: [[0, 0, 0], [0, 0, 0], [azx, 0, azz]]

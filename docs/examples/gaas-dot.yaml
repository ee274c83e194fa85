# The Hahn echo of an electron in a small, strained GaAs dot, among gallium-69, gallium-71 and
# arsenic-75, all of spin 3/2. Strain tilts each nucleus's axis, so the echo is modulated.
units: {frequency: MHz, time: us, length: nm, field: T}
parameters:
  B: 2
  size: 2.5       # the electron's density is proportional to exp(-(r/size)^2)
  cell: 0.0452    # the volume of one Ga and one As, in nm^3
  strain: 1       # the xz element of Q, in MHz per barn of quadrupole moment
magnetic_field: [0, 0, B]
time: {end: 1, samples: 201}
spins:
  - {name: electron, gamma: 6160, secular: true, state: +x, sequence: hahn}   # g = -0.44
  - name: nucleus
    parent: electron
    crystal: {preset: GaAs, radius: 2*size}
    let:
      arsenic: step(atomic_number - 32)
      hyperfine: gamma*(850 + 580*arsenic)   # 8.7, 11 and 10.5 GHz
      weight: cell*exp(-(x^2 + y^2 + z^2)/size^2)/(sqrt(pi)*size)^3
      q: strain*quadrupole_moment
    quadratic: [[0, 0, q], [0, 0, 0], [q, 0, 0]]
    state: mixed
    coupling: hyperfine*weight

# The Hahn echo of a phosphorus donor's electron in natural silicon, with the field along [001].
# The contact coupling follows the Kohn-Luttinger wave function, a sum over six valleys.
units: {frequency: MHz, time: ms, length: angstrom, field: T}
parameters:
  B: 0.35
  radius: 70
  cutoff: 8
  wide: 20.3              # the radii of a valley's envelope, across and along its axis
  narrow: 11.7
  k: 0.85*2*pi/5.431      # the wave number of a valley
  density: 186            # the Bloch function's density at a nucleus, over its mean
  contact: 15.56          # (2/3) mu0 g muB, in T angstrom^3
magnetic_field: [0, 0, B]
time: {end: 1.5, samples: 31}
spins:
  - {name: electron, isotope: e, secular: true, state: +x, sequence: hahn}
  - name: silicon
    parent: electron
    crystal: {preset: silicon, radius: radius, without: [[0, 0, 0]]}
    let:
      fx: exp(-sqrt((x/narrow)^2 + (y^2 + z^2)/wide^2))*cos(k*x)
      fy: exp(-sqrt((y/narrow)^2 + (z^2 + x^2)/wide^2))*cos(k*y)
      fz: exp(-sqrt((z/narrow)^2 + (x^2 + y^2)/wide^2))*cos(k*z)
      psi2: 2/3*(fx + fy + fz)^2/(pi*wide^2*narrow)
    state: mixed
    coupling: contact*gamma*density*psi2
bonds:
  - {between: silicon, within: cutoff, coupling: dipolar}

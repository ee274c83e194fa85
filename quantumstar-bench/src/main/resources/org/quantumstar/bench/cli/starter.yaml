# A central spin and its bath:  H(t) = sum of field(t).S  +  sum of S_parent.coupling.S_child.
#
#   quantumstar run model.yaml --method auto --plot amplitude.png
#   quantumstar observe model.yaml --method auto
#   quantumstar diagnose model.yaml
#   quantumstar sweep model.yaml --over d=50,100,200 --seeds 8 --out sizes

# Without units, numbers are used as they stand, with hbar = 1.
# units: {frequency: MHz, time: us}

# Names for numbers and expressions. --set and --over replace them.
parameters:
  d: 100                      # the number of bath spins
  g: 1                        # their total coupling
  drive: 0.4*cos(1.3*t)       # t makes a shape; see also pulse(t, a, b) and gauss(t, centre, sigma)

# Equally spaced times from 0. Or list them: {at: [1, 2.5]}
time: {end: 3, samples: 7}

spins:
  # The entry without a parent is the root.
  - name: hub
    state: {theta: pi/3, phi: 0}    # or up, down, +x, a vector, mixed, ...
    field: [drive, 0, 0.5]
    # kicks: [{at: 1.5, axis: x, angle: pi}]

  - name: bath
    parent: hub
    count: d                        # or table: bath.csv, whose columns become variables
    random:                         # drawn for each copy; --seed chooses the sample
      detuning: {normal: [0, 0.3]}
    let:                            # worked out for each copy; index counts them from 0
      J: 2*g/d*exp(-2*index/d)
    state: {theta: 0.4, phi: 0}
    field: [0, 0, detuning]
    coupling: [J/2, J/2, J]         # one value, a diagonal, or three rows of three

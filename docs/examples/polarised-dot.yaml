# An electron in a quantum dot, with contact couplings to 100,000 polarised nuclei, taken as spins 1/2.
# The applied field cancels all but `detuning` of the Overhauser field, so flip-flops matter.
units: {frequency: GHz, time: ns}
parameters:
  nuclei: 1e5
  core: nuclei/4        # so many lie within the Bohr radius of a two-dimensional dot
  hyperfine: 20         # the total constant A, of the order of that in GaAs
  overhauser: hyperfine/2*(1 - exp(-nuclei/core))
  detuning: 0.3
time: {end: 12, samples: 4}
spins:
  - name: electron
    state: {theta: pi/3, phi: 0}
    field: [0, 0, detuning - overhauser]
  - name: nucleus
    parent: electron
    count: nuclei
    state: up
    coupling: hyperfine/core*exp(-(index + 0.5)/core)

# A uniform driven chain. Each row of chain.csv names the row above it.
parameters: {g: 1}
time: {at: [2]}
spins:
  - name: first
    state: &state {theta: 0.9, phi: 0.3}
    field: &field [0.2*sin(t), 0.1, 0.3]
  - name: site
    parent: first
    table: chain.csv
    links: {id: id, parent: above}
    state: *state
    field: *field
    coupling: [0.3*g, 0.2*g, 0.4*g]
    # message

# observe: the end spin of a transverse Ising chain of 40, after a quench. Free fermions give the answer.
time: {end: 2, samples: 11}
spins:
  - {name: end, state: up, field: [-4, 0, 0]}
  - name: site
    parent: end
    table: ising-chain.csv
    links: {id: id, parent: parent}
    state: up
    field: [-4, 0, 0]
    coupling: [0, 0, -4]

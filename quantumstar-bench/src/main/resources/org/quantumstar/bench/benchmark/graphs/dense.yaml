# For timing: different driven spins, each coupled to every other.
parameters: {n: 500}
time: {at: [1.5]}
spins:
  - name: site
    count: n
    state: {theta: 0.9 + 0.4*sin(3*index), phi: 0.5*cos(2*index)}
    field: [0.3*cos(index) + 0.2*sin(1.3*t), 0.1, 0.3*sin(5*index)]
bonds:
  - between: site
    coupling:
      - [(1 + 0.3*cos(t))/n, 0.2/n, 0]
      - [-0.1/n, 0.4/n, 0]
      - [0, 0.1/n, -0.6/n*(1 + 0.2*cos(index_1 + 2*index_2))]

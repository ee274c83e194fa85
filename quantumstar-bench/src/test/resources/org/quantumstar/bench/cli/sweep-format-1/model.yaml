# sweep.json and points.log beside this file are in format 1, and must never be regenerated.
parameters: {d: 2, g: 2/4, shape: "0.5*drive(t)"}
units: {frequency: rad/us, time: us}
time: {at: [1, 0.5]}
waveforms:
  drive: {file: drive.csv, time: t, value: b, interpolation: linear}
spins:
  - name: hub
    state: {theta: pi/3, phi: 0}
    field: [shape, 0, 0.5]
    kicks: [{at: 0.7, axis: x, angle: 0.2}]
  - {name: near, parent: hub, table: near.csv, state: +x, coupling: [[0, 0, 0], [0, 0, 0], [J, 0, J]]}
  - name: far
    parent: hub
    count: d
    random: {h: {normal: [0, 0.3]}, u: {uniform: [0, 1]}}
    let: {J: g*u}
    where: step(2 - u)
    state: up
    field: [h, 0, 0]
    coupling: J

# A shallow NV sensor under a layer of polarised radicals, which a microwave field drives. Each
# radical feels the sensor weakly, and its own two unpolarised protons strongly.
# The electrons are in frames that rotate with their drives.
units: {frequency: MHz, time: us}
parameters:
  radicals: 24
  depth: 8        # nm
  radius: 12      # of the labelled patch, nm
  rabi: 0.5
time: {at: [0.1, 0.2, 0.3]}
spins:
  - name: sensor
    state: +x
    field: [0, 0, 0.2]
  - name: radical
    parent: sensor
    count: radicals
    random:
      area: {uniform: [0, 1]}
    let:
      r: sqrt(depth^2 + area*radius^2)
    state: down
    field: [rabi, 0, 0]
    coupling: [0, 0, 52/r^3*(1 - 3*(depth/r)^2)]   # dipolar, with the axis along the normal
  - name: proton
    parent: radical
    count: 2
    state: mixed
    field: [0, 0, 0.3]
    coupling: [[0, 0, 0], [0, 0, 0], [0.6, 0, 1.2]]

format: noke
version: 1
dialect: endiver
instructions:
- op: li
  dest: $5
  value: 1
- op: li
  dest: $6
  value: 100
- label: L000e
  op: jal
  target: L0025
- op: copy
  dest: $5
  source: $v0
- op: blt
  left: $5
  right: $6
  target: L000e
- op: log
  value: $5
- op: stop
- label: L0025
  op: add
  dest: $v0
  left: $5
  right: $5
- op: jr
  address: $ra

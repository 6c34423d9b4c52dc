format: noke
version: 1
dialect: documented
instructions:
- op: li
  dest: $5
  value: 5
- op: li
  dest: $ra
  value: 19
- op: j
  target: L0017
- op: log
  value: $v0
- op: stop
- label: L0017
  op: li
  dest: $v0
  value: 1
- op: beqz
  value: $5
  target: L0077
- op: sst
  source: $ra
  offset: 0
  address: $sp
- op: sst
  source: $5
  offset: 1
  address: $sp
- op: addi
  dest: $sp
  left: $sp
  right: 2
- op: subi
  dest: $5
  left: $5
  right: 1
- op: li
  dest: $ra
  value: 85
- op: j
  target: L0017
- op: subi
  dest: $sp
  left: $sp
  right: 2
- op: lst
  dest: $5
  offset: 1
  address: $sp
- op: lst
  dest: $ra
  offset: 0
  address: $sp
- op: mul
  dest: $v0
  left: $v0
  right: $5
- label: L0077
  op: jr
  address: $ra

format: noke
version: 1
dialect: documented
instructions:
- op: li
  dest: $5
  value: 5
- op: li
  dest: $ra
  value: done
- op: j
  target: factorial
- label: done
  op: log
  value: $v0
- op: stop
- label: factorial
  op: li
  dest: $v0
  value: 1
- op: beqz
  value: $5
  target: return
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
  value: back
- op: j
  target: factorial
- label: back
  op: subi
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
- label: return
  op: jr
  address: $ra

format: noke
version: 1
dialect: documented
instructions:
- op: li
  dest: $5
  value: 27
- op: li
  dest: $6
  value: 0
- op: li
  dest: $7
  value: 1
- op: li
  dest: $8
  value: 2
- label: next
  op: beq
  left: $5
  right: $7
  target: store
- op: mod
  dest: $9
  left: $5
  right: $8
- op: bnez
  value: $9
  target: odd
- op: div
  dest: $5
  left: $5
  right: $8
- op: j
  target: counted
- label: odd
  op: muli
  dest: $5
  left: $5
  right: 3
- op: addi
  dest: $5
  left: $5
  right: 1
- label: counted
  op: add
  dest: $6
  left: $6
  right: $7
- op: j
  target: next
- label: store
  op: inst
  size: 1
- op: la
  dest: $ip
  source: $v0
- op: smem
  source: $6
  offset: 0
  address: $ip
- op: lmem
  dest: $10
  offset: 0
  address: $ip
- op: del
  first: $ip
  offset: 0
- op: sst
  source: $10
  offset: 0
  address: $sp
- op: lst
  dest: $11
  offset: 0
  address: $sp
- op: bne
  left: $11
  right: $6
  target: wrong
- op: blt
  left: $11
  right: $7
  target: wrong
- op: ble
  left: $11
  right: $8
  target: wrong
- op: bgt
  left: $7
  right: $11
  target: wrong
- op: bge
  left: $8
  right: $11
  target: wrong
- op: mul
  dest: $12
  left: $11
  right: $8
- op: divi
  dest: $12
  left: $12
  right: 2
- op: sub
  dest: $12
  left: $12
  right: $11
- op: bltz
  value: $12
  target: wrong
- op: modi
  dest: $13
  left: $11
  right: 2
- op: beqz
  value: $13
  target: wrong
- op: blez
  value: $11
  target: wrong
- op: bgez
  value: $12
  target: right
- label: wrong
  op: lb
  dest: $14
  value: false
- op: log
  value: $14
- op: stop
- label: right
  op: lf
  dest: $14
  value: 111.0
- op: log
  value: $14
- op: stop

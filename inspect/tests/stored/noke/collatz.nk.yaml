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
- label: L001c
  op: beq
  left: $5
  right: $7
  target: L005d
- op: mod
  dest: $9
  left: $5
  right: $8
- op: bnez
  value: $9
  target: L003f
- op: div
  dest: $5
  left: $5
  right: $8
- op: j
  target: L0051
- label: L003f
  op: muli
  dest: $5
  left: $5
  right: 3
- op: addi
  dest: $5
  left: $5
  right: 1
- label: L0051
  op: add
  dest: $6
  left: $6
  right: $7
- op: j
  target: L001c
- label: L005d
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
  target: L00fb
- op: blt
  left: $11
  right: $7
  target: L00fb
- op: ble
  left: $11
  right: $8
  target: L00fb
- op: bgt
  left: $7
  right: $11
  target: L00fb
- op: bge
  left: $8
  right: $11
  target: L00fb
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
  target: L00fb
- op: modi
  dest: $13
  left: $11
  right: 2
- op: beqz
  value: $13
  target: L00fb
- op: blez
  value: $11
  target: L00fb
- op: bgez
  value: $12
  target: L0103
- label: L00fb
  op: lb
  dest: $14
  value: false
- op: log
  value: $14
- op: stop
- label: L0103
  op: lf
  dest: $14
  value: 111.0
- op: log
  value: $14
- op: stop

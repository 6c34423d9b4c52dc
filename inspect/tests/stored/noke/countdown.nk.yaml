format: noke
version: 1
dialect: documented
instructions:
- op: li
  dest: $5
  value: 3
- label: L0007
  op: log
  value: $5
- op: subi
  dest: $5
  left: $5
  right: 1
- op: bgtz
  value: $5
  target: L0007
- op: lstr
  dest: $6
  value: liftoff
- op: log
  value: $6
- op: stop

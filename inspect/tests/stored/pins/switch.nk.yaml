format: noke
version: 1
dialect: documented
instructions:
- op: lstr
  dest: $7
  value: 'chosen:'
- op: log
  value: $7
- op: li
  dest: $5
  value: 1
- op: muli
  dest: $5
  left: $5
  right: 5
- op: li
  dest: $6
  value: 48
  or: L0030
- op: add
  dest: $6
  left: $6
  right: $5
- op: jr
  address: $6
  pinned: 1244158301
- label: L0030
  op: j
  target: L003a
- op: j
  target: L0048
- label: L003a
  op: lstr
  dest: $7
  value: zero
- op: j
  target: L0050
- label: L0048
  op: lstr
  dest: $7
  value: one
- label: L0050
  op: log
  value: $7
- op: stop
